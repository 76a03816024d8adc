// Written by `gangway generate`.
fn main() {
    functions::host::spreadsheets::merchant_import::main()
}
