//! Members of an organization, and invites.

pub mod invite;
pub mod invite_accept;
pub mod invites;
pub mod member;
pub mod members;
pub mod pending_invite;
pub mod permissions;
mod rules;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        invite::function(),
        invite_accept::function(),
        invites::function(),
        pending_invite::function(),
        members::function(),
        member::function(),
        permissions::function(),
    ]
}
