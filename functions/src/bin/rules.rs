// Written by `gangway generate`.
fn main() {
    functions::policy::rules::main()
}
