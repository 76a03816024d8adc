// Written by `gangway generate`.
fn main() {
    functions::checks::pdf_reader::main()
}
