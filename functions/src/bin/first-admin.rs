// Written by `gangway generate`.
fn main() {
    functions::user::first_admin::main()
}
