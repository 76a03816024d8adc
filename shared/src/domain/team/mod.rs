//! Who belongs to an organization, and as what.
//!
//! A grant is three rows, written together: the [`Member`] joins the organization, an [`Assignment`] joins a merchant,
//! and the membership on the user assigns the role.

pub mod invite;
pub mod permissions;

use serde::{Deserialize, Serialize};

use super::{
    Time,
    id::{MerchantId, OrganizationId, UserId},
    organization::Organization,
    parse::Invalid,
    refusal::{ErrorCode, Refusal},
    role::{Membership, MerchantRole, Permission},
    user::User,
};

/// `/me` reads all of a user's organizations in one call.
pub const MOST_MEMBERSHIPS: usize = 40;
/// A change of merchants rewrites a row and a counter for each, in one transaction.
pub const MOST_ASSIGNMENTS: usize = 20;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Member {
    pub organization: OrganizationId,
    pub user: UserId,
    pub role: MerchantRole,
    /// The merchants that they are limited to, or `None` for all.
    pub merchants: Option<Vec<MerchantId>>,
    pub joined_at: Time,
}

impl Member {
    pub fn reaches(&self, merchant: MerchantId) -> bool {
        self.merchants.as_ref().is_none_or(|own| own.contains(&merchant))
    }

    /// Whether they may give this role over these merchants, or change someone who has it. Nobody hands out more than
    /// they hold.
    pub fn can_manage(&self, role: MerchantRole, merchants: Option<&[MerchantId]>) -> bool {
        let is_within = merchants.map_or(self.merchants.is_none(), |all| all.iter().all(|id| self.reaches(*id)));
        Permission::to_give(role).belongs_to(Some(self.role)) && is_within
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Assignment {
    pub organization: OrganizationId,
    pub user: UserId,
    pub merchant: MerchantId,
    /// An owner's link can outlive the membership. It gives nothing then, as access is decided by the [`Member`].
    pub is_owner: bool,
}

/// A role in an organization, and the merchants that come with it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Grant {
    pub organization: OrganizationId,
    pub role: MerchantRole,
    pub merchants: Vec<MerchantId>,
}

impl Grant {
    /// An owner has every merchant. Where none are named, so has a manager, and staff get the headquarter.
    pub fn of(
        organization: &Organization,
        role: MerchantRole,
        named: Option<Vec<MerchantId>>,
    ) -> Result<Self, Invalid> {
        let mut merchants = match (role, named) {
            (MerchantRole::Owner, Some(named)) if !named.is_empty() => {
                return Err(Invalid::new("not_allowed", "cannot limit an owner, who has every merchant"));
            }
            (MerchantRole::Manager, None) => Vec::new(),
            (MerchantRole::Owner, _) | (MerchantRole::Staff, None) => vec![organization.headquarter],
            (_, Some(named)) if named.is_empty() => return Err(Invalid::new("required", "must name a merchant")),
            (_, Some(named)) => named,
        };
        merchants.sort();
        merchants.dedup();
        if merchants.len() > MOST_ASSIGNMENTS {
            return Err(Invalid::new("too_many", format!("may name at most {MOST_ASSIGNMENTS} merchants")));
        }
        Ok(Self { organization: organization.id, role, merchants })
    }

    /// The merchants that it is limited to, or `None` for all.
    pub fn limit(&self) -> Option<&[MerchantId]> {
        let has_all =
            self.role == MerchantRole::Owner || (self.role == MerchantRole::Manager && self.merchants.is_empty());
        (!has_all).then_some(&self.merchants)
    }
}

impl User {
    /// Gives up a grant, and with it the business's application.
    pub fn leave(&mut self, organization: &Organization) {
        self.memberships.retain(|membership| membership.organization != organization.id);
        self.application.take_if(|application| Some(*application) == organization.application);
    }

    /// Takes up a grant, and leaves the role to the commit. Gives false, and changes nothing, if they already belong to the organization.
    pub fn join(&mut self, grant: &Grant) -> Result<bool, Refusal> {
        if self.membership(grant.organization).is_some() {
            return Ok(false);
        }
        if self.memberships.len() >= MOST_MEMBERSHIPS {
            let limit = format!("One person can belong to at most {MOST_MEMBERSHIPS} organizations.");
            return Err(ErrorCode::LIMIT_REACHED.because(limit));
        }
        self.memberships.push(Membership { organization: grant.organization, role: grant.role });
        Ok(true)
    }
}
