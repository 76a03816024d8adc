//! A buyer's four profile steps.

pub mod status;
pub mod step;

pub fn functions() -> Vec<shared::function::Function> {
    vec![status::function(), step::function()]
}
