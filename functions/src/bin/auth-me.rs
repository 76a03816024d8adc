// Written by `gangway generate`.
fn main() {
    functions::account::auth_me::main()
}
