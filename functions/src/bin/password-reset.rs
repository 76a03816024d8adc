// Written by `gangway generate`.
fn main() {
    functions::account::password_reset::main()
}
