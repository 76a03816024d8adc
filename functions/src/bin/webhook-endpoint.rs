// Written by `gangway generate`.
fn main() {
    functions::host::webhooks::endpoint::main()
}
