// Written by `gangway generate`.
fn main() {
    functions::hosted::link::main()
}
