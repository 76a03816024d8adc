// Written by `gangway generate`.
fn main() {
    functions::review::assign::main()
}
