// Written by `gangway generate`.
fn main() {
    functions::screening::upload::main()
}
