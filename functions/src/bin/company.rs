// Written by `gangway generate`.
fn main() {
    functions::setup::company::main()
}
