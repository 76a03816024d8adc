//! Whether the app is open to a user, and what a client should show them. This is the one place that decides it.

use super::user::{Role, User, UserStatus};
use crate::domain::{
    application::{Application, Origin, Status},
    organization::Organization,
    role::MerchantRole,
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

/// A user, with the records that their admission rests on.
pub struct Situation {
    pub user: User,
    pub application: Option<Application>,
    /// In the order of the user's memberships.
    pub organizations: Vec<Organization>,
    /// Whether the workspace of an approved account has its point-of-sale preference.
    pub has_pos_preference: bool,
}

pub struct Admission {
    pub can_use_app: bool,
    pub needs_merchant_onboarding: bool,
    pub obstacle: Option<Obstacle>,
    pub next_route: NextRoute,
}

impl Admission {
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

    pub fn admission(&self, admin_domain: Option<&str>) -> Admission {
        let user = &self.user;
        if user.status == UserStatus::Suspended {
            return Admission::closed(Some(Obstacle::Suspended), NextRoute::Suspended);
        }
        if user.role.is_staff() {
            return Admission::open(if user.authenticator.is_some() {
                NextRoute::Console
            } else {
                NextRoute::Security
            });
        }
        let admission = match user.status {
            UserStatus::PendingApproval => self.while_waiting(admin_domain),
            // An organization that an applicant made for themselves does not end their onboarding.
            _ if self.organizations.is_empty() || user.role == Role::MerchantPending => self.before_business(),
            _ => self.in_business(),
        };
        match user.email.is_some() && !user.email_verified {
            true => Admission { can_use_app: false, next_route: NextRoute::VerifyEmail, ..admission },
            false => admission,
        }
    }

    fn case(&self) -> Option<(Origin, Status)> {
        self.application.as_ref().map(|application| (application.origin, application.status))
    }

    fn while_waiting(&self, admin_domain: Option<&str>) -> Admission {
        match self.case() {
            _ if self.user.awaits_admin_role() && !self.user.has_email_at(admin_domain) => {
                Admission::closed(Some(Obstacle::AdminEmailRequired), NextRoute::Pending)
            }
            Some((_, Status::Rejected)) => Admission::closed(Some(Obstacle::Rejected), NextRoute::Rejected),
            Some((_, Status::Draft | Status::NeedsInfo)) => {
                let admission = Admission::closed(Some(Obstacle::PendingApproval), NextRoute::Onboarding);
                Admission { needs_merchant_onboarding: true, ..admission }
            }
            _ => Admission::closed(Some(Obstacle::PendingApproval), NextRoute::Pending),
        }
    }

    fn before_business(&self) -> Admission {
        let has_no_workspace = self.application.as_ref().is_some_and(|it| it.provisioned.is_none());
        match (self.user.role, self.case()) {
            (Role::Merchant, Some((Origin::Account, Status::Approved))) if has_no_workspace => {
                Admission { needs_merchant_onboarding: true, ..Admission::open(NextRoute::Pos) }
            }
            (Role::MerchantPending, Some((_, Status::Rejected))) => {
                Admission::closed(Some(Obstacle::Rejected), NextRoute::Rejected)
            }
            (Role::MerchantPending, Some((_, Status::Suspended))) => {
                Admission::closed(Some(Obstacle::Suspended), NextRoute::Suspended)
            }
            (Role::MerchantPending, None | Some((_, Status::Draft | Status::NeedsInfo))) => {
                Admission { needs_merchant_onboarding: true, ..Admission::closed(None, NextRoute::Onboarding) }
            }
            (Role::MerchantPending, _) => Admission::closed(Some(Obstacle::PendingApproval), NextRoute::Onboarding),
            _ if self.user.profile.acknowledgement.is_none() => Admission::open(NextRoute::Profile),
            (_, Some((Origin::Provider, Status::NeedsInfo))) => Admission::open(NextRoute::Sell),
            _ => Admission::open(NextRoute::Dashboard),
        }
    }

    fn in_business(&self) -> Admission {
        let provisioned = self.application.as_ref().and_then(|application| application.provisioned.as_ref());
        let owns_workspace = provisioned
            .is_some_and(|it| self.user.membership(it.organization).is_some_and(|it| it.role == MerchantRole::Owner));
        let all_suspended = self.organizations.iter().all(|organization| organization.suspended);
        match self.case() {
            // A buyer whom Finix no longer lets sell is still a buyer.
            Some((Origin::Provider, _)) if all_suspended => Admission::open(NextRoute::Sell),
            _ if all_suspended => Admission::closed(Some(Obstacle::Suspended), NextRoute::Suspended),
            Some((Origin::Account, Status::Approved)) if owns_workspace && !self.has_pos_preference => {
                Admission { needs_merchant_onboarding: true, ..Admission::open(NextRoute::Pos) }
            }
            _ => Admission::open(NextRoute::Dashboard),
        }
    }
}
