// Written by `gangway generate`.
fn main() {
    functions::desk::work::main()
}
