// Written by `gangway generate`.
fn main() {
    functions::organization::upload::main()
}
