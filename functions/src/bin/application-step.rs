// Written by `gangway generate`.
fn main() {
    functions::wizard::autosave::main()
}
