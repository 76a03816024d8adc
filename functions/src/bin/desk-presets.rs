// Written by `gangway generate`.
fn main() {
    functions::desk::presets::main()
}
