// Written by `gangway generate`.
fn main() {
    functions::organization::status::main()
}
