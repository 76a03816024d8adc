// Written by `gangway generate`.
fn main() {
    functions::review::contract_upload::main()
}
