// Written by `gangway generate`.
fn main() {
    functions::service::openapi::main()
}
