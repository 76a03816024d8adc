// Written by `gangway generate`.
fn main() {
    functions::screening::official::main()
}
