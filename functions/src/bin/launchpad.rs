// Written by `gangway generate`.
fn main() {
    functions::organization::launchpad::main()
}
