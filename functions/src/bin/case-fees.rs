// Written by `gangway generate`.
fn main() {
    functions::review::fees::main()
}
