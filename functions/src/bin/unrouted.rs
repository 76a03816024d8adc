// Written by `gangway generate`.
fn main() {
    functions::service::unrouted::main()
}
