// Written by `gangway generate`.
fn main() {
    functions::team::permissions::main()
}
