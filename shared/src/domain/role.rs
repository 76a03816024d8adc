//! The roles in an organization, and what each may do. Gangway enforces its own part, and hands the list to the host
//! platform for the rest.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use self::MerchantRole::{Manager, Owner, Staff};
use super::{
    hold::{Capability, Holds},
    id::OrganizationId,
    lifecycle::Lifecycle,
};

crate::choice! {
    pub enum MerchantRole { Owner = "owner", Manager = "manager", Staff = "staff" }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Membership {
    pub organization: OrganizationId,
    pub role: MerchantRole,
}

/// How many users hold each role.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub struct RoleCounts {
    pub owner: u64,
    pub manager: u64,
    pub staff: u64,
}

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

    /// Whether a member can use it under these holds.
    pub fn holds_under(self, holds: &Holds) -> bool {
        !holds.shut_out() && (!matches!(self.rule().2, While::Selling) || holds.allow(Capability::Sell))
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
