// Written by `gangway generate`.
fn main() {
    functions::team::invite_accept::main()
}
