// Written by `gangway generate`.
fn main() {
    functions::merchant::list::main()
}
