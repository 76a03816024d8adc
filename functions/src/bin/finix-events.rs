// Written by `gangway generate`.
fn main() {
    functions::finix::events::main()
}
