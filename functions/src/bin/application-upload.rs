// Written by `gangway generate`.
fn main() {
    functions::wizard::upload::main()
}
