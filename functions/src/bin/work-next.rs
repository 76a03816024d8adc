// Written by `gangway generate`.
fn main() {
    functions::desk::next::main()
}
