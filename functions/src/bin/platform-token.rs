// Written by `gangway generate`.
fn main() {
    functions::account::platform_token::main()
}
