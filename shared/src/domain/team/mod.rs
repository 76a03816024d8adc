//! Who belongs to an organization, and as what.
//!
//! A grant is three rows, written together: the [`Member`] joins the organization, an [`Assignment`] joins a merchant,
//! and the [`Membership`] on the user assigns the role.

pub mod invite;

use serde::{Deserialize, Serialize};

use super::{
    Time,
    id::{MerchantId, OrganizationId, UserId},
    refusal::{ErrorCode, Refusal},
    user::{Role, User},
};

/// `/me` reads all of a user's organizations in one call.
pub const MOST_MEMBERSHIPS: usize = 40;

crate::choice! {
    pub enum MerchantRole { Owner = "owner", Manager = "manager", Staff = "staff" }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Membership {
    pub organization: OrganizationId,
    pub role: MerchantRole,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Member {
    pub organization: OrganizationId,
    pub user: UserId,
    pub role: MerchantRole,
    pub joined_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Assignment {
    pub organization: OrganizationId,
    pub user: UserId,
    pub merchant: MerchantId,
}

/// A role in an organization, and the merchants that come with it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Grant {
    pub organization: OrganizationId,
    pub role: MerchantRole,
    pub merchants: Vec<MerchantId>,
}

impl User {
    /// Takes up a grant. Gives false, and changes nothing, if they already belong to the organization.
    pub fn join(&mut self, grant: &Grant) -> Result<bool, Refusal> {
        if self.membership(grant.organization).is_some() {
            return Ok(false);
        }
        if self.memberships.len() >= MOST_MEMBERSHIPS {
            let limit = format!("One person can belong to at most {MOST_MEMBERSHIPS} organizations.");
            return Err(ErrorCode::LIMIT_REACHED.because(limit));
        }
        self.memberships.push(Membership { organization: grant.organization, role: grant.role });
        if !self.role.is_staff() {
            self.role = Role::Merchant;
        }
        Ok(true)
    }
}
