// Written by `gangway generate`.
fn main() {
    functions::oversight::sign::main()
}
