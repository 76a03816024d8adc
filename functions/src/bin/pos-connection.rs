// Written by `gangway generate`.
fn main() {
    functions::profile::pos_connection::main()
}
