// Written by `gangway generate`.
fn main() {
    functions::screening::refresh::main()
}
