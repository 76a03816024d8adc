// Written by `gangway generate`.
fn main() {
    functions::merchant::one::main()
}
