// Written by `gangway generate`.
fn main() {
    functions::finix::reconcile::main()
}
