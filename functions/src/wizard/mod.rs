//! The six-step application.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
