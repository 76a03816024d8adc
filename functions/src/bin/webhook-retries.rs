// Written by `gangway generate`.
fn main() {
    functions::host::webhooks::retries::main()
}
