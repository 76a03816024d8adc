// Written by `gangway generate`.
fn main() {
    functions::account::register::main()
}
