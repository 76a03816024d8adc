// Written by `gangway generate`.
fn main() {
    functions::team::pending_invite::main()
}
