// Written by `gangway generate`.
fn main() {
    functions::organization::list::main()
}
