// Written by `gangway generate`.
fn main() {
    functions::screening::hits::main()
}
