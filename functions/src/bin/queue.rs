// Written by `gangway generate`.
fn main() {
    functions::review::queue::main()
}
