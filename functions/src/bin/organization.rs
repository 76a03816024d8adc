// Written by `gangway generate`.
fn main() {
    functions::organization::profile::main()
}
