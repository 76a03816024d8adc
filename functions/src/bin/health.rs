// Written by `gangway generate`.
fn main() {
    functions::service::health::main()
}
