//! The link by which an owner gives their own identity details, unseen by the applicant.

pub mod attach;
pub mod form;
pub mod link;
pub mod upload;
mod visit;

pub fn functions() -> Vec<shared::function::Function> {
    vec![attach::function(), form::function(), link::function(), upload::function()]
}
