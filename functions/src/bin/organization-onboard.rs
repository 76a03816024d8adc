// Written by `gangway generate`.
fn main() {
    functions::organization::onboard::main()
}
