//! What admins do with accounts.

pub mod action;
pub mod detail;
pub mod first_admin;
pub mod invite;
pub mod invites;
pub mod list;
pub mod relinquish;

use schemars::JsonSchema;
use serde::Serialize;
use shared::domain::{
    Time,
    field::{Email, Name, Phone, Text},
    id::{ApplicationId, OrganizationId, UserId},
    user::{
        Role, User, UserStatus,
        identity::{Provider, RequestedRole},
    },
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        list::function(),
        detail::function(),
        action::function(),
        invites::function(),
        invite::function(),
        first_admin::function(),
        relinquish::function(),
    ]
}

#[derive(Serialize, JsonSchema)]
struct UserView {
    id: UserId,
    email: Option<Email>,
    email_verified: bool,
    phone: Option<Phone>,
    name: Option<Name>,
    role: Role,
    requested_role: Option<RequestedRole>,
    status: UserStatus,
    suspension_reason: Option<Text>,
    has_password: bool,
    totp_enabled: bool,
    providers: Vec<Provider>,
    application_id: Option<ApplicationId>,
    organization_ids: Vec<OrganizationId>,
    created_at: Time,
}

impl From<User> for UserView {
    fn from(user: User) -> Self {
        Self {
            id: user.id,
            email: user.contact_email().cloned(),
            email_verified: user.email_verified,
            role: user.role,
            requested_role: user.requested_role,
            status: user.status,
            has_password: user.password_hash.is_some(),
            totp_enabled: user.authenticator.is_some(),
            providers: user.providers(),
            application_id: user.application,
            organization_ids: user.memberships.iter().map(|membership| membership.organization).collect(),
            created_at: user.created_at,
            suspension_reason: user.suspension.map(|suspension| suspension.reason),
            phone: user.phone,
            name: user.name,
        }
    }
}
