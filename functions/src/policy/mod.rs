//! The operator's rules: saving them, trying them, running them, and looking again at what they approved.

mod draft;
pub mod rules;
pub mod second_look;
pub mod trial;
pub mod versions;

pub fn functions() -> Vec<shared::function::Function> {
    vec![versions::function(), trial::function(), second_look::function(), rules::function()]
}
