// Written by `gangway generate`.
fn main() {
    functions::timers::sweep::main()
}
