// Written by `gangway generate`.
fn main() {
    functions::retention::eraser::main()
}
