// Written by `gangway generate`.
fn main() {
    functions::host::calls::applications::main()
}
