// Written by `gangway generate`.
fn main() {
    functions::account::totp::main()
}
