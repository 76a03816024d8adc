// Written by `gangway generate`.
fn main() {
    functions::host::keys::revoke::main()
}
