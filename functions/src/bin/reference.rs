// Written by `gangway generate`.
fn main() {
    functions::wizard::reference::main()
}
