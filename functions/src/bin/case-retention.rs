// Written by `gangway generate`.
fn main() {
    functions::retention::record::main()
}
