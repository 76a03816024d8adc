// Written by `gangway generate`.
fn main() {
    functions::screening::screener::main()
}
