// Written by `gangway generate`.
fn main() {
    functions::setup::chart::main()
}
