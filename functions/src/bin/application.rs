// Written by `gangway generate`.
fn main() {
    functions::wizard::application::main()
}
