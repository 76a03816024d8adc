// Written by `gangway generate`.
fn main() {
    functions::organization::bank_account::main()
}
