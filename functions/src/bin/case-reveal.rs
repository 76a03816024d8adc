// Written by `gangway generate`.
fn main() {
    functions::review::reveal::main()
}
