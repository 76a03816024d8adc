// Written by `gangway generate`.
fn main() {
    functions::delivery::mailer::main()
}
