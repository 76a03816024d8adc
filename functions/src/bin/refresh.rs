// Written by `gangway generate`.
fn main() {
    functions::account::refresh::main()
}
