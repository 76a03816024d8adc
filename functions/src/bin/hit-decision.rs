// Written by `gangway generate`.
fn main() {
    functions::screening::decide::main()
}
