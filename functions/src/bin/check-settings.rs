// Written by `gangway generate`.
fn main() {
    functions::checks::settings::main()
}
