// Written by `gangway generate`.
fn main() {
    functions::organization::saga_sweep::main()
}
