// Written by `gangway generate`.
fn main() {
    functions::account::sso::main()
}
