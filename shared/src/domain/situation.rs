//! Whether the app is open to a user, and what a client should show them. This is the one place that decides it.

use super::user::{Role, User, UserStatus};
use crate::domain::{
    application::{Application, Origin, Status},
    hold::HoldCode,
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
    /// Their first business that sells, or would but for its owner's pause.
    pub fn selling_as(&self) -> Option<&Organization> {
        self.organizations.iter().find(|it| it.holds().is_merchant()).filter(|_| self.user.status == UserStatus::Active)
    }

    pub fn owned(&self) -> impl Iterator<Item = &Organization> {
        let is_owned =
            |it: &&Organization| self.user.membership(it.id).is_some_and(|it| it.role == MerchantRole::Owner);
        self.organizations.iter().filter(is_owned)
    }

    /// Their own application, unless it has become that of an organization where they are no owner.
    pub fn own_case(&self) -> Option<&Application> {
        let role = |application: &Application| Some(self.user.membership(application.organization()?)?.role);
        self.application.as_ref().filter(|it| role(it).is_none_or(|role| role == MerchantRole::Owner))
    }

    /// `merchant` takes an approved business. Whoever has only a self-made organization is a consumer.
    pub fn role(&self) -> Role {
        let under_way = self.application.as_ref().filter(|it| it.provisioned.is_none());
        let awaits_workspace = under_way.is_some_and(|it| it.origin == Origin::Account && it.is_approved());
        let own = self.application.as_ref().and_then(Application::organization);
        match self.user.role {
            role if role.is_staff() => role,
            _ if self.organizations.iter().any(|it| it.holds().is_reviewed()) => Role::Merchant,
            Role::Merchant if awaits_workspace => Role::Merchant,
            Role::Merchant if under_way.is_some() && self.organizations.is_empty() => Role::MerchantPending,
            Role::MerchantPending if own.is_none_or(|id| self.user.membership(id).is_none()) => Role::MerchantPending,
            _ => Role::Consumer,
        }
    }

    /// A spare organization that does not sell is no way back in for the owner of one that is shut.
    fn is_shut_out(&self) -> bool {
        let is_shut = |organization: &Organization| organization.holds().shut_out();
        let has_only_those = !self.organizations.is_empty() && self.organizations.iter().all(is_shut);
        has_only_those || (self.owned().any(is_shut) && self.selling_as().is_none())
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
            _ if self.is_shut_out() => Admission::closed(Some(Obstacle::Suspended), NextRoute::Suspended),
            // An organization that an applicant made for themselves does not end their onboarding.
            _ if self.organizations.is_empty() || self.role() == Role::MerchantPending => self.before_business(),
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
        match (self.role(), self.case()) {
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
        let owns_workspace =
            self.owned().any(|it| Some(it.id) == self.application.as_ref().and_then(Application::organization));
        let is_stopped = self.organizations.iter().any(|it| it.holds().has(HoldCode::ProviderStopped));
        match self.case() {
            // A buyer whom Finix no longer lets sell is still a buyer.
            Some((Origin::Provider, _)) if is_stopped && self.selling_as().is_none() => {
                Admission::open(NextRoute::Sell)
            }
            Some((Origin::Account, Status::Approved)) if owns_workspace && !self.has_pos_preference => {
                Admission { needs_merchant_onboarding: true, ..Admission::open(NextRoute::Pos) }
            }
            _ => Admission::open(NextRoute::Dashboard),
        }
    }
}
