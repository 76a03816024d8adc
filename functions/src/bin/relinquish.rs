// Written by `gangway generate`.
fn main() {
    functions::user::relinquish::main()
}
