// Written by `gangway generate`.
fn main() {
    functions::wizard::download::main()
}
