// Written by `gangway generate`.
fn main() {
    functions::account::session::main()
}
