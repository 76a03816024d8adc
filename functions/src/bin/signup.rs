// Written by `gangway generate`.
fn main() {
    functions::signup::apply::main()
}
