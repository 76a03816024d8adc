//! Onboarding through Finix.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
