// Written by `gangway generate`.
fn main() {
    functions::organization::admin_onboard::main()
}
