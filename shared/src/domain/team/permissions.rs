//! What each role may do. Gangway enforces its own part, and hands the list to the host platform for the rest.

use schemars::JsonSchema;
use serde::Serialize;

use super::{
    Member,
    MerchantRole::{self, Manager, Owner, Staff},
};
use crate::domain::{
    id::MerchantId,
    merchant::Merchant,
    organization::{Lifecycle, Organization},
};

crate::choice! {
    pub enum Permission {
        ViewTransactions = "view_transactions",
        IssueRefunds = "issue_refunds",
        ManagePayments = "manage_payments",
        /// The team, attachments, tax identity and finance accounts.
        ViewAllData = "view_all_data",
        /// Invite, change and remove managers and staff.
        ManageTeam = "manage_team",
        /// A merchant's details, channels and categories.
        ChangeSettings = "change_settings",
        ChangeBanking = "change_banking",
        /// The profile, which merchants there are, and their legal facts.
        ManageOrganization = "manage_organization",
        /// Make, change and remove owners, and decide whether staff may refund.
        ManageOwners = "manage_owners",
        CloseAccount = "close_account",
    }
}

/// The least that a business must still be for a permission to hold.
#[derive(Clone, Copy)]
enum While {
    Selling,
    Open,
    Always,
}

impl Permission {
    /// The roles that have it, whether the platform's staff do, and for how long.
    const fn rule(self) -> (&'static [MerchantRole], bool, While) {
        match self {
            Self::ViewTransactions => (&[Owner, Manager, Staff], true, While::Always),
            Self::IssueRefunds => (&[Owner, Manager, Staff], false, While::Selling),
            Self::ManagePayments => (&[Owner, Manager], false, While::Selling),
            Self::ViewAllData => (&[Owner, Manager], true, While::Always),
            Self::ManageTeam => (&[Owner, Manager], false, While::Open),
            Self::ChangeSettings => (&[Owner, Manager], true, While::Open),
            Self::ChangeBanking => (&[Owner], false, While::Open),
            Self::ManageOrganization => (&[Owner], true, While::Open),
            Self::ManageOwners => (&[Owner], false, While::Open),
            Self::CloseAccount => (&[Owner], false, While::Always),
        }
    }

    /// What it takes to give someone this role, or to change someone who has it.
    pub fn to_give(role: MerchantRole) -> Self {
        if role == Owner { Self::ManageOwners } else { Self::ManageTeam }
    }

    /// `None` stands for the platform's staff.
    pub fn belongs_to(self, role: Option<MerchantRole>) -> bool {
        let (roles, platform, _) = self.rule();
        role.map_or(platform, |role| roles.contains(&role))
    }

    /// Whether it can be used in an organization, or at a merchant, of this status.
    pub fn holds_while(self, status: Lifecycle) -> bool {
        match self.rule().2 {
            While::Selling => status == Lifecycle::Active,
            While::Open => status != Lifecycle::Archived,
            While::Always => true,
        }
    }
}

impl Organization {
    /// What a member may do now.
    pub fn permissions(&self, role: MerchantRole) -> Vec<Permission> {
        let is_withheld =
            |it| self.suspended || (it == Permission::IssueRefunds && role == Staff && !self.staff_can_refund);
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
