// Written by `gangway generate`.
fn main() {
    functions::finix::refresh_link::main()
}
