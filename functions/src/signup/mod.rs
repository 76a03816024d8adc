//! The public form.

pub mod apply;

pub fn functions() -> Vec<shared::function::Function> {
    vec![apply::function()]
}
