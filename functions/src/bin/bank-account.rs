// Written by `gangway generate`.
fn main() {
    functions::trust::bank_account::main()
}
