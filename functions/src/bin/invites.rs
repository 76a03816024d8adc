// Written by `gangway generate`.
fn main() {
    functions::team::invites::main()
}
