// Written by `gangway generate`.
fn main() {
    functions::account::resend_verification::main()
}
