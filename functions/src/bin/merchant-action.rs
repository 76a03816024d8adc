// Written by `gangway generate`.
fn main() {
    functions::merchant::action::main()
}
