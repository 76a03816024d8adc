//! What awaits staff beside the queue, and the signatures that a case calls for.

pub mod alerts;
pub mod overview;
pub mod sign;
pub mod standing;

pub fn functions() -> Vec<shared::function::Function> {
    vec![alerts::function(), overview::function(), sign::function(), standing::function()]
}
