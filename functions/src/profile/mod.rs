//! The four-step profile.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
