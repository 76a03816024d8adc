// Written by `gangway generate`.
fn main() {
    functions::retention::reminders::main()
}
