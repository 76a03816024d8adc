// Written by `gangway generate`.
fn main() {
    functions::policy::second_look::main()
}
