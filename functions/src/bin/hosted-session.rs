// Written by `gangway generate`.
fn main() {
    functions::hosted::session::main()
}
