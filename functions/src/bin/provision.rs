// Written by `gangway generate`.
fn main() {
    functions::review::provision::main()
}
