//! What the host platform's servers use.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
