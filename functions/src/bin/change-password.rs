// Written by `gangway generate`.
fn main() {
    functions::account::change_password::main()
}
