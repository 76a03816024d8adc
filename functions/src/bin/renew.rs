// Written by `gangway generate`.
fn main() {
    functions::account::renew::main()
}
