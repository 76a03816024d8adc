// Written by `gangway generate`.
fn main() {
    functions::trust::alerts::main()
}
