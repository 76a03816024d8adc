//! Keys of members and invites.

use super::{Key, organization::organization};
use crate::domain::{
    field::Email,
    id::{InviteId, MerchantId, OrganizationId, UserId},
};

/// Index one: the unused invites to the platform's staff.
pub const STAFF_INVITES: &str = "INVITES#staff";

pub fn member(of: OrganizationId, user: UserId) -> Key {
    Key::new(organization(of).pk, format!("MEMBER#{user}"))
}

pub fn assignment(of: OrganizationId, user: UserId, merchant: MerchantId) -> Key {
    Key::new(organization(of).pk, format!("ASSIGNMENT#{user}#{merchant}"))
}

pub fn members(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "MEMBER#")
}

pub fn assignments(of: OrganizationId, user: UserId) -> Key {
    Key::new(organization(of).pk, format!("ASSIGNMENT#{user}#"))
}

pub fn owners(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "OWNER#")
}

pub fn owner(of: OrganizationId, user: UserId) -> Key {
    Key::new(organization(of).pk, format!("OWNER#{user}"))
}

pub fn invitees(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "INVITEE#")
}

pub fn invitee(of: OrganizationId, email: &Email) -> Key {
    Key::new(organization(of).pk, format!("INVITEE#{email}"))
}

pub fn invite(id: InviteId) -> Key {
    Key::new(format!("INVITE#{id}"), "INVITE")
}

pub fn former_owners(of: OrganizationId) -> Key {
    Key::new(organization(of).pk, "FORMER_OWNER#")
}

pub fn former_owner(of: OrganizationId, user: UserId) -> Key {
    Key::new(organization(of).pk, format!("FORMER_OWNER#{user}"))
}
