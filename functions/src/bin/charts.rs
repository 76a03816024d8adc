// Written by `gangway generate`.
fn main() {
    functions::desk::charts::main()
}
