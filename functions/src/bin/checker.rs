// Written by `gangway generate`.
fn main() {
    functions::checks::checker::main()
}
