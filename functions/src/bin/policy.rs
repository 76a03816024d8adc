// Written by `gangway generate`.
fn main() {
    functions::policy::versions::main()
}
