// Written by `gangway generate`.
fn main() {
    functions::finix::webhook::main()
}
