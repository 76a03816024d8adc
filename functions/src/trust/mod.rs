//! The case file and second-person approvals.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
