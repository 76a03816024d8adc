// Written by `gangway generate`.
fn main() {
    functions::oversight::standing::main()
}
