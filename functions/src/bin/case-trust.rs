// Written by `gangway generate`.
fn main() {
    functions::trust::review::main()
}
