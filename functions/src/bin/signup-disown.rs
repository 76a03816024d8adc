// Written by `gangway generate`.
fn main() {
    functions::signup::disown::main()
}
