// Written by `gangway generate`.
fn main() {
    functions::setup::kyc::main()
}
