// Written by `gangway generate`.
fn main() {
    functions::workspace::tenant::main()
}
