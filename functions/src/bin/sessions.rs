// Written by `gangway generate`.
fn main() {
    functions::account::sessions::main()
}
