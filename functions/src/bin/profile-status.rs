// Written by `gangway generate`.
fn main() {
    functions::profile::status::main()
}
