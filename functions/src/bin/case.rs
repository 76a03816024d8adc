// Written by `gangway generate`.
fn main() {
    functions::review::case::main()
}
