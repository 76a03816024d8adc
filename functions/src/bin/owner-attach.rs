// Written by `gangway generate`.
fn main() {
    functions::ownership::attach::main()
}
