// Written by `gangway generate`.
fn main() {
    functions::review::export::main()
}
