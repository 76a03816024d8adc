// Written by `gangway generate`.
fn main() {
    functions::review::step::main()
}
