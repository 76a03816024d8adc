// Written by `gangway generate`.
fn main() {
    functions::user::invites::main()
}
