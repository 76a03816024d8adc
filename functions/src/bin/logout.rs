// Written by `gangway generate`.
fn main() {
    functions::account::logout::main()
}
