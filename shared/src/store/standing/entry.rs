//! What a person's businesses mean for the person: whether they may start another, and which role they have.

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{
        application::{Application, Origin, Status},
        field::Email,
        id::{ApplicationId, OrganizationId, Ulid, UserId},
        organization::Organization,
        refusal::{ErrorCode, Kind},
        role::MerchantRole,
        user::{Role, User},
    },
    store::{Item, Key, Store, Tx, keys},
};

/// The person owns a business that is suspended or under review, and so cannot be approved for another, or own one.
const OWNER_BARRED: ErrorCode = ErrorCode::new(Kind::Conflict, "OWNER_BARRED");

/// Staff rejected a case that was made with this address, so only staff can approve its next one.
#[derive(Serialize, Deserialize)]
pub struct RejectedAddress {
    pub email: Email,
    pub application: ApplicationId,
}

impl Item for RejectedAddress {
    const KIND: &'static str = "rejected_address";

    fn key(&self) -> Key {
        keys::application::rejected_address(&self.email)
    }

    fn about(&self) -> Option<Ulid> {
        Some(self.application.0)
    }
}

impl RejectedAddress {
    pub fn of(application: &Application) -> Option<Self> {
        let is_by_staff = application.origin != Origin::Provider
            && application.rejection.as_ref().is_some_and(|it| it.reason_code.as_str() != "disowned");
        let email = application.contact.email.clone().filter(|_| is_by_staff)?;
        Some(Self { email, application: application.id })
    }
}

impl Store<'_> {
    async fn owned_by(self, user: &User) -> Result<Vec<Organization>> {
        let mut own = self.organizations_of(user).await?;
        own.retain(|it| user.membership(it.id).is_some_and(|membership| membership.role == MerchantRole::Owner));
        Ok(own)
    }

    /// Whether they own a business that its members are shut out of, or work in no other kind.
    pub async fn is_barred(self, user: &User) -> Result<bool> {
        let (shut, open): (Vec<_>, Vec<_>) =
            self.organizations_of(user).await?.into_iter().partition(|it| it.holds().shut_out());
        let is_owned = |it: &Organization| user.membership(it.id).is_some_and(|it| it.role == MerchantRole::Owner);
        Ok(shut.iter().any(is_owned) || (!shut.is_empty() && open.is_empty()))
    }

    /// For a way in that has to refuse before it reaches its commit.
    pub async fn check_not_barred(self, user: &User) -> Result<()> {
        let why = "A business of yours is suspended or under review, so you cannot start or own another.";
        if self.is_barred(user).await? { Err(ErrorCode::SUSPENDED.because(why).into()) } else { Ok(()) }
    }

    /// Whether staff have rejected a case under their address or of a business that they own, or have stopped a signup
    /// that they have yet to take up. Only staff can then let them sell.
    pub async fn was_turned_down(self, user: &User) -> Result<bool> {
        let is_rejected =
            |it: &Organization| it.grounds.case.as_ref().is_some_and(|case| case.status == Status::Rejected);
        Ok(user.was_turned_down
            || self.owned_by(user).await?.iter().any(is_rejected)
            || self.was_address_turned_down(user).await?)
    }

    pub(crate) async fn was_address_turned_down(self, user: &User) -> Result<bool> {
        let marked = self.rows(user.contact_email().map(keys::application::rejected_address).into_iter().collect());
        Ok(!marked.await?.0.is_empty() || self.has_stopped_signup(user).await?)
    }

    async fn has_stopped_signup(self, user: &User) -> Result<bool> {
        let Some(email) = user.contact_email() else { return Ok(false) };
        let Some(id) = self.open_signup(email).await? else { return Ok(false) };
        let Some(signup) = self.if_still_theirs(user, self.application(id).await?).await? else { return Ok(false) };
        Ok(signup.is_suspended_by_staff() || self.screened(id).await?.case.matched_since().is_some())
    }

    pub(super) async fn check_entry(self, tx: &Tx, id: UserId, into: Option<OrganizationId>) -> Result<()> {
        let (user, into) = (keys::user::user(id), into.map(keys::organization::organization));
        let rows = self.rows_after(tx, [user.clone()].into_iter().chain(into.clone()).collect()).await?;
        let entered = into.map(|key| rows.get::<Organization>(&key)).transpose()?.flatten();
        // Nothing is gained by owning a business that is itself shut.
        let user = rows.get::<User>(&user)?.filter(|_| !entered.is_some_and(|it| it.holds().shut_out()));
        match user {
            Some(user) if tx.actor().id == Some(id.to_string()) => self.check_not_barred(&user).await,
            Some(user) if self.is_barred(&user).await? => {
                Err(OWNER_BARRED.because("This person cannot own another business at present.").into())
            }
            _ => Ok(()),
        }
    }

    pub(super) async fn align_role(self, tx: &mut Tx, id: UserId) -> Result<()> {
        let key = keys::user::user(id);
        let user = self.rows_after(tx, vec![key.clone()]).await?.get::<User>(&key)?;
        let Some(user) = user.filter(|user| user.role == Role::Merchant || !user.memberships.is_empty()) else {
            return Ok(());
        };
        let role = self.situation_after(tx, user.edit()).await?.role();
        if role != user.role {
            tx.save_user(Some(&user), &User { role, ..user.edit() });
        }
        Ok(())
    }
}
