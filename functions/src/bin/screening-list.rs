// Written by `gangway generate`.
fn main() {
    functions::screening::list::main()
}
