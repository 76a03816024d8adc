// Written by `gangway generate`.
fn main() {
    functions::checks::answer::main()
}
