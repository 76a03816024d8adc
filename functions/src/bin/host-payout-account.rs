// Written by `gangway generate`.
fn main() {
    functions::host::calls::payout_account::main()
}
