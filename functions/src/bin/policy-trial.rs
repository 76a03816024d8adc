// Written by `gangway generate`.
fn main() {
    functions::policy::trial::main()
}
