// Written by `gangway generate`.
fn main() {
    functions::review::owner_invite::main()
}
