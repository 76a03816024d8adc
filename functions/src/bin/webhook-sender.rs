// Written by `gangway generate`.
fn main() {
    functions::host::webhooks::sender::main()
}
