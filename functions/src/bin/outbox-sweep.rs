// Written by `gangway generate`.
fn main() {
    functions::delivery::outbox_sweep::main()
}
