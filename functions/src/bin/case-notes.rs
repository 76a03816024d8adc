// Written by `gangway generate`.
fn main() {
    functions::review::notes::main()
}
