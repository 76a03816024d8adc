// Written by `gangway generate`.
fn main() {
    functions::wizard::attach::main()
}
