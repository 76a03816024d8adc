// Written by `gangway generate`.
fn main() {
    functions::host::keys::list::main()
}
