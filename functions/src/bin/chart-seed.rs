// Written by `gangway generate`.
fn main() {
    functions::setup::chart_seed::main()
}
