// Written by `gangway generate`.
fn main() {
    functions::organization::bank_proof::main()
}
