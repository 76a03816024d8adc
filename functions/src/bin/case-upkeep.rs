// Written by `gangway generate`.
fn main() {
    functions::upkeep::case::main()
}
