// Written by `gangway generate`.
fn main() {
    functions::host::webhooks::test_event::main()
}
