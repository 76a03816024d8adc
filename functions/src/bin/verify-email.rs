// Written by `gangway generate`.
fn main() {
    functions::account::verify_email::main()
}
