//! Erasure. One transaction decides it, and leaves an empty case, organization or user that takes no further change.
//! A worker then removes the rest, in steps that are each safe to repeat.

mod account;
mod sweep;

use chrono::Duration;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Store, Stored, Tx, audit::Actor, keys, merchant::MerchantSlug, outbox::Job, retention::Record};
use crate::{
    Result,
    domain::{
        application::{Application, Origin},
        audit::AuditAction,
        id::{ApplicationId, OrganizationId, UserId},
        merchant::Catalog,
        organization::{Extent, Organization},
        timer::TimerKind,
        user::{Role, UserStatus},
    },
    function::Queue,
};

/// By then no upload URL that was signed before the erasure works, and no request that began before it still runs.
const LAST_PASS_AFTER: Duration = Duration::hours(1);

#[derive(Serialize, Deserialize)]
#[serde(tag = "erase", rename_all = "snake_case")]
pub enum Erasure {
    Case {
        application: ApplicationId,
    },
    /// One that has no case.
    Organization {
        organization: OrganizationId,
    },
    /// With what the user belonged to, and their own draft.
    Account {
        user: UserId,
        organizations: Vec<OrganizationId>,
        draft: Option<ApplicationId>,
    },
}

impl Job for Erasure {
    const QUEUE: Queue = Queue::Erasure;
}

impl Tx {
    /// Has the worker go over an erased case. The timer asks again until a late enough pass has ended.
    pub fn sweep_case(&mut self, application: ApplicationId) {
        self.enqueue(Erasure::Case { application });
        self.set_timer(application, TimerKind::Erasure, self.now + LAST_PASS_AFTER);
    }
}

impl Store<'_> {
    /// The one way to erase a case, or to be refused. Gives what is left of it. Needs `Save`.
    pub async fn erase_case(self, tx: &mut Tx, record: &Record, actor: &Actor, reason: &str) -> Result<Application> {
        let Record { application: before, organization, keeping, retention, .. } = record;
        keeping.check_erasable(retention, tx.now)?;
        let (id, erased) = (before.id, before.erased(keeping.extent, tx.now));
        tx.audit(id, actor, AuditAction::Erased, json!({ "reason": reason, "previous_status": before.status }));
        tx.save_application(Some(before), &erased);
        // The commit works the organization's holds out from these, and must not find them.
        tx.remove(keys::application::identity_review(id));
        tx.remove(keys::screening::case(id));
        match (organization, keeping.extent) {
            (Some(organization), Extent::Business) => self.erase_organization(tx, organization, actor).await?,
            (Some(organization), Extent::Case) => {
                let freed = Organization { application: None, erased: Some(Extent::Case), ..organization.edit() };
                tx.save_organization(Some(organization), &freed);
            }
            (None, _) => {}
        }
        let mut people = Vec::from_iter(before.applicant);
        people.extend(before.provisioned.as_ref().map(|provisioned| provisioned.owner));
        people.dedup();
        for user in people {
            self.release(tx, user, before).await?;
        }
        tx.sweep_case(id);
        Ok(erased)
    }

    /// Empties a closed organization and its headquarter. The caller queues the rest.
    async fn erase_organization(self, tx: &mut Tx, before: &Stored<Organization>, actor: &Actor) -> Result<()> {
        tx.audit(before.id, actor, AuditAction::Erased, json!({ "application_id": before.application }));
        tx.save_organization(Some(before), &before.erased());
        tx.touched.names.remove(&before.id);

        let headquarter = self.headquarter(before).await?;
        let empty = headquarter.erased(tx.now);
        tx.replace(&headquarter, &empty);
        tx.remove(keys::merchant::slug(before.id, &headquarter.slug));
        tx.put(&MerchantSlug { organization: before.id, slug: empty.slug, merchant: empty.id });
        tx.put(&Catalog { merchant: empty.id, revision: 0, channels: Vec::new(), categories: Vec::new() });
        Ok(())
    }

    /// The account stays, as it is its user's to close. It no longer has or waits for this case.
    async fn release(self, tx: &mut Tx, id: UserId, case: &Application) -> Result<()> {
        let Some(before) = self.user(id).await? else { return Ok(()) };
        let mut user = before.edit();
        if case.origin == Origin::Provider
            && let Some(seller) = self.seller(id).await?.filter(|seller| seller.application == case.id)
        {
            let merchant = seller.facts.merchant.as_ref().map(|merchant| &merchant.id);
            for finix_id in [Some(&seller.form_id), seller.facts.identity_id.as_ref(), merchant].into_iter().flatten() {
                tx.remove(keys::finix::resource(finix_id));
            }
            tx.delete(&seller);
            user.onboarding_state = None;
        }
        if user.application.take_if(|own| *own == case.id).is_some() && case.origin == Origin::Account {
            user.stop_waiting();
            user.requested_role = None;
            if user.role == Role::MerchantPending {
                user.role = Role::Consumer;
            }
        }
        let has_changed = (user.application, user.onboarding_state) != (before.application, before.onboarding_state);
        if has_changed && user.status != UserStatus::Deleted {
            tx.save_user(Some(&before), &user);
        }
        Ok(())
    }
}
