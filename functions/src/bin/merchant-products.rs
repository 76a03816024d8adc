// Written by `gangway generate`.
fn main() {
    functions::merchant::products::main()
}
