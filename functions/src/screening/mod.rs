//! Sanctions screening.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
