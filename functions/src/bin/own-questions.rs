// Written by `gangway generate`.
fn main() {
    functions::wizard::questions::main()
}
