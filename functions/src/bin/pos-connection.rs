// Written by `gangway generate`.
fn main() {
    functions::workspace::pos_connection::main()
}
