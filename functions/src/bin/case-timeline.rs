// Written by `gangway generate`.
fn main() {
    functions::review::timeline::main()
}
