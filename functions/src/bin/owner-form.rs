// Written by `gangway generate`.
fn main() {
    functions::ownership::form::main()
}
