// Written by `gangway generate`.
fn main() {
    functions::host::spreadsheets::queue_export::main()
}
