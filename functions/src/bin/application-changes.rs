// Written by `gangway generate`.
fn main() {
    functions::upkeep::changes::main()
}
