// Written by `gangway generate`.
fn main() {
    functions::setup::progress::main()
}
