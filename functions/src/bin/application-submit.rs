// Written by `gangway generate`.
fn main() {
    functions::wizard::submit::main()
}
