// Written by `gangway generate`.
fn main() {
    functions::checks::again::main()
}
