// Written by `gangway generate`.
fn main() {
    functions::workspace::bootstrap::main()
}
