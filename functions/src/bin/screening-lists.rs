// Written by `gangway generate`.
fn main() {
    functions::screening::lists::main()
}
