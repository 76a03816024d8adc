// Written by `gangway generate`.
fn main() {
    functions::user::list::main()
}
