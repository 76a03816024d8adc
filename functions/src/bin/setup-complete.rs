// Written by `gangway generate`.
fn main() {
    functions::setup::complete::main()
}
