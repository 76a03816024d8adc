// Written by `gangway generate`.
fn main() {
    functions::merchant::platform_list::main()
}
