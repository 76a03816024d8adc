// Written by `gangway generate`.
fn main() {
    functions::account::login::main()
}
