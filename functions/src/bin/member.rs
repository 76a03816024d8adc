// Written by `gangway generate`.
fn main() {
    functions::team::member::main()
}
