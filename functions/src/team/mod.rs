//! Members of an organization, and invites.

pub mod invite;
pub mod invite_accept;

pub fn functions() -> Vec<shared::function::Function> {
    vec![invite::function(), invite_accept::function()]
}
