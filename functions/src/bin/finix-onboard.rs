// Written by `gangway generate`.
fn main() {
    functions::finix::onboard::main()
}
