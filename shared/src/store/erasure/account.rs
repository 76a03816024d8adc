//! Closing an account. What its user did for a business stays in that business's records.

use serde_json::json;

use super::Erasure;
use crate::{
    Error, Result, crypto,
    domain::{
        application::Status,
        audit::AuditAction,
        id::{ApplicationId, OrganizationId, UserId},
        lifecycle::Lifecycle,
        organization::Organization,
        refusal::{ErrorCode, Kind},
        retention::RetentionState,
        role::MerchantRole,
        user::{User, UserStatus},
    },
    store::{Store, Stored, Tx, audit::Actor, keys, retry, team::MOST_OWNERS},
};

/// The user is the only owner of a business that is not closed. They must close it, or add another owner, first.
const BUSINESS_OPEN: ErrorCode = ErrorCode::new(Kind::Conflict, "BUSINESS_OPEN");
/// The user has an application that is with staff.
const APPLICATION_OPEN: ErrorCode = ErrorCode::new(Kind::Conflict, "APPLICATION_OPEN");
/// Staff cannot close their account while they are staff.
const STILL_STAFF: ErrorCode = ErrorCode::new(Kind::Conflict, "STILL_STAFF");

const ACCOUNT_CLOSED: &str = "The applicant closed their account.";

impl Tx {
    /// Leaves only the user's id. Their logins are forgotten, so one that is used again makes a new account.
    pub(super) fn erase_user(&mut self, user: &Stored<User>, actor: &Actor, draft: Option<ApplicationId>) {
        self.audit(user.id, actor, AuditAction::Erased, json!({}));
        self.save_user(Some(user), &user.erased());
        user.identities.iter().for_each(|identity| self.remove(keys::user::login(&identity.login)));
        user.email.iter().for_each(|email| self.remove(keys::account::claims(&crypto::sha256(email.as_str()))));
        let organizations = user.memberships.iter().map(|membership| membership.organization).collect();
        self.enqueue(Erasure::Account { user: user.id, organizations, draft });
    }
}

fn unnamed(user: UserId) -> Actor {
    Actor { id: Some(user.to_string()), name: None }
}

impl Store<'_> {
    /// Closes an account for its own user, or says what they must do first. Needs `Query` and `Save`.
    pub async fn close_account(self, tx: &mut Tx, user: &Stored<User>) -> Result<()> {
        if user.role.is_staff() {
            return Err(STILL_STAFF.because("Ask an admin to take you off the staff first.").into());
        }
        for organization in self.organizations_of(user).await? {
            if user.membership(organization.id).is_some_and(|it| it.role == MerchantRole::Owner) {
                self.check_may_leave(tx, user, &organization).await?;
            }
        }
        let own = match user.application {
            Some(id) => Some(self.application(id).await?).filter(|own| own.is_under_way()),
            None => None,
        };
        if let Some(own) = &own {
            if own.status != Status::Draft || own.submitted_at.is_some() {
                let why = "Your application is with our team. Wait for the decision, or ask support to withdraw it.";
                return Err(APPLICATION_OPEN.because(why).into());
            }
            tx.unchanged(own);
        }
        tx.erase_user(user, &unnamed(user.id), own.map(|own| own.id));
        Ok(())
    }

    async fn check_may_leave(self, tx: &mut Tx, owner: &User, organization: &Organization) -> Result<()> {
        // Or a new account under the same address would be a way round the bar.
        if organization.holds().shut_out() {
            let why = "A business of yours is suspended or under review. Contact support.";
            return Err(ErrorCode::SUSPENDED.because(why).into());
        }
        if organization.status == Lifecycle::Archived {
            let stored = self.rows_held(tx, vec![keys::organization::organization(organization.id)]).await?;
            let stored = stored.get::<Organization>(&keys::organization::organization(organization.id))?;
            return stored.filter(|it| it.status == Lifecycle::Archived).map(drop).ok_or(Error::Stale);
        }
        for seat in self.owners(organization.id, MOST_OWNERS).await?.iter().filter(|seat| seat.user != owner.id) {
            let is_able =
                |it: &Stored<User>| it.status == UserStatus::Active && it.membership(organization.id).is_some();
            if let Some(other) = self.user(seat.user).await?.filter(is_able) {
                tx.unchanged(&other);
                return Ok(());
            }
        }
        let why =
            format!("You are the only owner of {}. Close it, or add another owner, first.", organization.name.any());
        Err(BUSINESS_OPEN.because(why).into())
    }

    pub(super) async fn sweep_account(
        self,
        user: UserId,
        organizations: &[OrganizationId],
        draft: Option<ApplicationId>,
    ) -> Result<()> {
        if let Some(draft) = draft {
            retry(|| self.erase_if_draft(draft, user)).await?;
        }
        for &organization in organizations {
            if !retry(|| self.leave(organization, user)).await? {
                retry(|| self.erase_abandoned(organization, user)).await?;
            }
        }
        // What Finix said belongs to the case, and is kept as long.
        let kept = [keys::user::user(user), keys::finix::seller(user)];
        self.clear_partition(keys::user::user(user).pk, &kept).await?;
        self.clear_listed(user.0).await?;
        self.empty_trail(&user.into()).await
    }

    async fn erase_if_draft(self, id: ApplicationId, user: UserId) -> Result<()> {
        let mut tx = self.app.tx();
        let record = self.record(&mut tx, self.application(id).await?).await?;
        if record.keeping.state != RetentionState::Draft || record.retention.legal_hold.is_some() {
            return Ok(());
        }
        self.erase_case(&mut tx, &record, &unnamed(user), ACCOUNT_CLOSED).await?;
        self.commit(tx).await
    }

    /// Gives false for a last owner, whose seat stays with their id on it.
    async fn leave(self, id: OrganizationId, user: UserId) -> Result<bool> {
        let Some(organization) = self.organization(id).await?.filter(|it| !it.is_erased()) else { return Ok(true) };
        let (mut tx, mut closed) = (self.app.tx(), self.require::<User>(keys::user::user(user)).await?.value);
        match self.remove_member(&mut tx, &organization, &mut closed, &unnamed(user)).await {
            Err(Error::Refused(_)) => Ok(false),
            Err(error) => Err(error),
            Ok(()) => self.commit(tx).await.map(|()| true),
        }
    }

    /// A closed organization that never submitted a case has no records that must be kept, and nobody left to ask.
    async fn erase_abandoned(self, id: OrganizationId, user: UserId) -> Result<()> {
        if let Some(case) = self.organization(id).await?.and_then(|organization| organization.application) {
            self.erase_if_draft(case, user).await?;
        }
        let is_spare = |it: &Stored<Organization>| it.application.is_none() && it.status == Lifecycle::Archived;
        let Some(organization) = self.organization(id).await?.filter(|it| is_spare(it) && !it.is_erased()) else {
            return Ok(());
        };
        let mut tx = self.app.tx();
        self.erase_organization(&mut tx, &organization, &unnamed(user)).await?;
        tx.enqueue(Erasure::Organization { organization: id });
        self.commit(tx).await
    }
}
