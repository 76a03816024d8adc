// Written by `gangway generate`.
fn main() {
    functions::user::detail::main()
}
