// Written by `gangway generate`.
fn main() {
    functions::oversight::overview::main()
}
