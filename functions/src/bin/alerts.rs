// Written by `gangway generate`.
fn main() {
    functions::oversight::alerts::main()
}
