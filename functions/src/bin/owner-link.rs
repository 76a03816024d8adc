// Written by `gangway generate`.
fn main() {
    functions::ownership::link::main()
}
