// Written by `gangway generate`.
fn main() {
    functions::buyer::step::main()
}
