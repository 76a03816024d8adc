// Written by `gangway generate`.
fn main() {
    functions::service::config::main()
}
