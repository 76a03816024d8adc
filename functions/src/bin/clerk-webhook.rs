// Written by `gangway generate`.
fn main() {
    functions::account::clerk_webhook::main()
}
