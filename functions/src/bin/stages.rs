// Written by `gangway generate`.
fn main() {
    functions::review::stages::main()
}
