// Written by `gangway generate`.
fn main() {
    functions::team::members::main()
}
