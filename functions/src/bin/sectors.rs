// Written by `gangway generate`.
fn main() {
    functions::merchant::sectors::main()
}
