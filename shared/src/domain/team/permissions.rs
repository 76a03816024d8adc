//! What someone may do in one organization, as it now is.

use schemars::JsonSchema;
use serde::Serialize;

use super::Member;
use crate::domain::{
    id::MerchantId,
    merchant::Merchant,
    organization::Organization,
    role::{
        MerchantRole::{self, Staff},
        Permission,
    },
};

impl Organization {
    /// What a member may do now.
    pub fn permissions(&self, role: MerchantRole) -> Vec<Permission> {
        let is_withheld = |it: Permission| {
            !it.holds_under(self.holds()) || (it == Permission::IssueRefunds && role == Staff && !self.staff_can_refund)
        };
        let held = |it: &Permission| it.belongs_to(Some(role)) && it.holds_while(self.status) && !is_withheld(*it);
        Permission::ALL.iter().copied().filter(held).collect()
    }
}

/// What someone may do in an organization, or at one of its merchants.
#[derive(Serialize, JsonSchema)]
pub struct Entitlements {
    /// Null for the platform's staff.
    pub role: Option<MerchantRole>,
    pub permissions: Vec<Permission>,
    /// The merchants that they are limited to. Null for all.
    pub merchant_ids: Option<Vec<MerchantId>>,
    /// The roles that they can give to others.
    pub assignable_roles: Vec<MerchantRole>,
    pub staff_can_refund: bool,
}

impl Entitlements {
    /// No `member` stands for the platform's staff.
    pub fn of(organization: &Organization, member: Option<&Member>, at: Option<&Merchant>) -> Self {
        let of_platform = |it: &Permission| it.belongs_to(None) && it.holds_while(organization.status);
        let mut permissions = match member {
            Some(member) => organization.permissions(member.role),
            None => Permission::ALL.iter().copied().filter(of_platform).collect(),
        };
        let can_give = |role: &MerchantRole| permissions.contains(&Permission::to_give(*role));
        let assignable_roles = MerchantRole::ALL.iter().copied().filter(can_give).collect();
        if let Some(merchant) = at {
            let is_reached = member.is_none_or(|member| member.reaches(merchant.id));
            permissions.retain(|permission| is_reached && permission.holds_while(merchant.status));
        }
        Self {
            role: member.map(|member| member.role),
            permissions,
            merchant_ids: member.and_then(|member| member.merchants.clone()),
            assignable_roles,
            staff_can_refund: organization.staff_can_refund,
        }
    }
}
