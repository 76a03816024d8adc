// Written by `gangway generate`.
fn main() {
    functions::retention::account::main()
}
