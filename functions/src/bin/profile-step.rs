// Written by `gangway generate`.
fn main() {
    functions::profile::step::main()
}
