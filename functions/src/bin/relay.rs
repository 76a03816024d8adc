// Written by `gangway generate`.
fn main() {
    functions::delivery::relay::main()
}
