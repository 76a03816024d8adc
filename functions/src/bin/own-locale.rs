// Written by `gangway generate`.
fn main() {
    functions::account::locale::main()
}
