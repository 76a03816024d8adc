// Written by `gangway generate`.
fn main() {
    functions::buyer::status::main()
}
