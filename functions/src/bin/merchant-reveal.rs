// Written by `gangway generate`.
fn main() {
    functions::merchant::reveal::main()
}
