// Written by `gangway generate`.
fn main() {
    functions::organization::slug_check::main()
}
