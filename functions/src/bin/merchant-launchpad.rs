// Written by `gangway generate`.
fn main() {
    functions::merchant::launchpad::main()
}
