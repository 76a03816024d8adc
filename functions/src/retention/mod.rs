//! How long records are kept, their erasure, and a user's own data.

pub mod account;
pub mod erase;
pub mod eraser;
pub(crate) mod falling_due;
pub(crate) mod idle_draft;
pub mod record;
pub mod reminders;

pub fn functions() -> Vec<shared::function::Function> {
    vec![record::function(), erase::function(), eraser::function(), account::function(), reminders::function()]
}
