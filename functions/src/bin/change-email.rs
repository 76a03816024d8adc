// Written by `gangway generate`.
fn main() {
    functions::account::change_email::main()
}
