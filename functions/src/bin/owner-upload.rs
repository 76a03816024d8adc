// Written by `gangway generate`.
fn main() {
    functions::ownership::upload::main()
}
