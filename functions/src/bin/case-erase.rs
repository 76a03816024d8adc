// Written by `gangway generate`.
fn main() {
    functions::retention::erase::main()
}
