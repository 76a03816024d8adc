// Written by `gangway generate`.
fn main() {
    functions::host::webhooks::fan_out::main()
}
