//! Merchants.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
