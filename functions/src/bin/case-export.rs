// Written by `gangway generate`.
fn main() {
    functions::trust::export::main()
}
