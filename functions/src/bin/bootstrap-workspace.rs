// Written by `gangway generate`.
fn main() {
    functions::profile::bootstrap::main()
}
