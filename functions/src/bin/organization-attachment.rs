// Written by `gangway generate`.
fn main() {
    functions::organization::attachment::main()
}
