// Written by `gangway generate`.
fn main() {
    functions::user::invite::main()
}
