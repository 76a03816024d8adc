// Written by `gangway generate`.
fn main() {
    functions::hosted::code::main()
}
