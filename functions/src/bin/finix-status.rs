// Written by `gangway generate`.
fn main() {
    functions::finix::status::main()
}
