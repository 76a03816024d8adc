// Written by `gangway generate`.
fn main() {
    functions::review::contact::main()
}
