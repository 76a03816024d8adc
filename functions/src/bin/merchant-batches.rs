// Written by `gangway generate`.
fn main() {
    functions::merchant::batch::main()
}
