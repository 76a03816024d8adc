// Written by `gangway generate`.
fn main() {
    functions::profile::tenant::main()
}
