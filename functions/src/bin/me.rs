// Written by `gangway generate`.
fn main() {
    functions::account::me::main()
}
