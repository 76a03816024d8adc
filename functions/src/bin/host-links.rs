// Written by `gangway generate`.
fn main() {
    functions::host::calls::links::main()
}
