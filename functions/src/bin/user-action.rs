// Written by `gangway generate`.
fn main() {
    functions::user::action::main()
}
