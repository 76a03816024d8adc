// Written by `gangway generate`.
fn main() {
    functions::trust::sign::main()
}
