// Written by `gangway generate`.
fn main() {
    functions::account::identity_sync::main()
}
