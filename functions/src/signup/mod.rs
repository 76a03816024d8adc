//! The public form.

pub mod apply;
pub mod disown;

pub fn functions() -> Vec<shared::function::Function> {
    vec![apply::function(), disown::function()]
}
