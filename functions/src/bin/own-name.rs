// Written by `gangway generate`.
fn main() {
    functions::account::name::main()
}
