//! Where a user stands, and so what a client should show them. This is the one place that decides it.

use super::{Role, User, UserStatus};
use crate::domain::{
    application::{Application, Origin, Status},
    organization::Organization,
    team::MerchantRole,
};

crate::choice! {
    /// Why the app is closed to someone.
    pub enum Obstacle {
        PendingApproval = "PENDING_APPROVAL",
        Suspended = "SUSPENDED",
        AdminEmailRequired = "ADMIN_EMAIL_REQUIRED",
        Rejected = "REJECTED",
    }
}

crate::choice! {
    /// A page of the web app.
    pub enum NextRoute {
        Dashboard = "/dashboard",
        Onboarding = "/onboarding",
        Profile = "/profile",
        Sell = "/sell",
        Pos = "/pos",
        Pending = "/pending",
        Rejected = "/rejected",
        Suspended = "/suspended",
        VerifyEmail = "/verify-email",
        Console = "/team/merchants",
        Security = "/team/security",
    }
}

/// A user, with the records that their standing rests on.
pub struct Situation {
    pub user: User,
    pub application: Option<Application>,
    /// In the order of the user's memberships.
    pub organizations: Vec<Organization>,
    /// Whether the workspace of an approved account has its point-of-sale preference.
    pub has_pos_preference: bool,
}

pub struct Standing {
    pub can_use_app: bool,
    pub needs_merchant_onboarding: bool,
    pub obstacle: Option<Obstacle>,
    pub next_route: NextRoute,
}

impl Standing {
    fn open(next_route: NextRoute) -> Self {
        Self { can_use_app: true, needs_merchant_onboarding: false, obstacle: None, next_route }
    }

    fn closed(obstacle: Option<Obstacle>, next_route: NextRoute) -> Self {
        Self { can_use_app: false, needs_merchant_onboarding: false, obstacle, next_route }
    }
}

impl Situation {
    /// Their first business that is approved, and neither suspended nor closed.
    pub fn selling_as(&self) -> Option<&Organization> {
        self.organizations.iter().find(|it| it.is_in_good_standing()).filter(|_| self.user.status == UserStatus::Active)
    }

    pub fn standing(&self, admin_domain: Option<&str>) -> Standing {
        let user = &self.user;
        if user.status == UserStatus::Suspended {
            return Standing::closed(Some(Obstacle::Suspended), NextRoute::Suspended);
        }
        if user.role.is_staff() {
            return Standing::open(if user.authenticator.is_some() { NextRoute::Console } else { NextRoute::Security });
        }
        let standing = match user.status {
            UserStatus::PendingApproval => self.while_waiting(admin_domain),
            // An organization that an applicant made for themselves does not end their onboarding.
            _ if self.organizations.is_empty() || user.role == Role::MerchantPending => self.before_business(),
            _ => self.in_business(),
        };
        match user.email.is_some() && !user.email_verified {
            true => Standing { can_use_app: false, next_route: NextRoute::VerifyEmail, ..standing },
            false => standing,
        }
    }

    fn case(&self) -> Option<(Origin, Status)> {
        self.application.as_ref().map(|application| (application.origin, application.status))
    }

    fn while_waiting(&self, admin_domain: Option<&str>) -> Standing {
        match self.case() {
            _ if self.user.awaits_admin_role() && !self.user.has_email_at(admin_domain) => {
                Standing::closed(Some(Obstacle::AdminEmailRequired), NextRoute::Pending)
            }
            Some((_, Status::Rejected)) => Standing::closed(Some(Obstacle::Rejected), NextRoute::Rejected),
            Some((_, Status::Draft | Status::NeedsInfo)) => {
                let standing = Standing::closed(Some(Obstacle::PendingApproval), NextRoute::Onboarding);
                Standing { needs_merchant_onboarding: true, ..standing }
            }
            _ => Standing::closed(Some(Obstacle::PendingApproval), NextRoute::Pending),
        }
    }

    fn before_business(&self) -> Standing {
        let has_no_workspace = self.application.as_ref().is_some_and(|it| it.provisioned.is_none());
        match (self.user.role, self.case()) {
            (Role::Merchant, Some((Origin::Account, Status::Approved))) if has_no_workspace => {
                Standing { needs_merchant_onboarding: true, ..Standing::open(NextRoute::Pos) }
            }
            (Role::MerchantPending, Some((_, Status::Rejected))) => {
                Standing::closed(Some(Obstacle::Rejected), NextRoute::Rejected)
            }
            (Role::MerchantPending, Some((_, Status::Suspended))) => {
                Standing::closed(Some(Obstacle::Suspended), NextRoute::Suspended)
            }
            (Role::MerchantPending, None | Some((_, Status::Draft | Status::NeedsInfo))) => {
                Standing { needs_merchant_onboarding: true, ..Standing::closed(None, NextRoute::Onboarding) }
            }
            (Role::MerchantPending, _) => Standing::closed(Some(Obstacle::PendingApproval), NextRoute::Onboarding),
            _ if self.user.profile.acknowledgement.is_none() => Standing::open(NextRoute::Profile),
            (_, Some((Origin::Provider, Status::NeedsInfo))) => Standing::open(NextRoute::Sell),
            _ => Standing::open(NextRoute::Dashboard),
        }
    }

    fn in_business(&self) -> Standing {
        let provisioned = self.application.as_ref().and_then(|application| application.provisioned.as_ref());
        let owns_workspace = provisioned
            .is_some_and(|it| self.user.membership(it.organization).is_some_and(|it| it.role == MerchantRole::Owner));
        let all_suspended = self.organizations.iter().all(|organization| organization.suspended);
        match self.case() {
            // A buyer whom Finix no longer lets sell is still a buyer.
            Some((Origin::Provider, _)) if all_suspended => Standing::open(NextRoute::Sell),
            _ if all_suspended => Standing::closed(Some(Obstacle::Suspended), NextRoute::Suspended),
            Some((Origin::Account, Status::Approved)) if owns_workspace && !self.has_pos_preference => {
                Standing { needs_merchant_onboarding: true, ..Standing::open(NextRoute::Pos) }
            }
            _ => Standing::open(NextRoute::Dashboard),
        }
    }
}
