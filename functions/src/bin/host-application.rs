// Written by `gangway generate`.
fn main() {
    functions::host::calls::application::main()
}
