//! Keeps each organization's holds true, in the transaction of the fact behind them.
//!
//! Every save notes whom it touches, and the commit works out what follows. So no route sets a hold, or can forget to.

mod dossier;
mod entry;
mod upgrade;

use std::collections::{BTreeMap, BTreeSet};

pub use dossier::Dossier;
pub use entry::RejectedAddress;
use serde_json::json;

use super::{Store, Tx, audit::Actor, keys, user::identity::IdentitySync};
use crate::{
    Result,
    domain::{
        audit::AuditAction,
        event::{Event, RequirementsChange, StandingChange},
        hold::Holds,
        id::{ApplicationId, MerchantId, OrganizationId, UserId},
        organization::Organization,
        screening::Due,
    },
};

/// What the saves of one transaction have touched.
#[derive(Default)]
pub(super) struct Touched {
    pub standings: BTreeSet<OrganizationId>,
    pub names: BTreeMap<OrganizationId, Due>,
    /// The merchants whose tax identity was changed or cleared.
    pub tax_identities: Vec<(OrganizationId, MerchantId)>,
    /// Who applies, or becomes an owner of the organization named.
    pub entrants: BTreeSet<(UserId, Option<OrganizationId>)>,
    pub roles: BTreeSet<UserId>,
    /// The function may seal mail, so what the owners have to be told need not wait for a timer.
    pub may_mail: bool,
    /// The cases that the rules are to run on, and whether each has just been submitted.
    pub rulings: BTreeMap<ApplicationId, bool>,
}

impl Tx {
    /// Has the commit work out this organization's holds again.
    pub fn review_standing(&mut self, organization: OrganizationId) {
        self.touched.standings.insert(organization);
    }

    /// The names of this organization that the commit will queue for screening.
    pub fn names_due(&mut self, organization: OrganizationId) -> &mut Due {
        self.touched.names.entry(organization).or_default()
    }

    /// Has the commit give this user the role that their businesses call for.
    pub fn review_role(&mut self, user: UserId) {
        self.touched.roles.insert(user);
    }

    /// Writes new grounds, and tells whoever needs to know. The version stays, so that no open form goes stale.
    fn announce_standing(&mut self, organization: &mut Organization, was: Option<&Holds>) {
        let (id, holds) = (organization.id, &organization.grounds.holds);
        if was == Some(holds) {
            organization.grounds.sequence = organization.grounds.sequence.max(1);
            return;
        }
        organization.grounds.sequence += 1;
        let (sequence, standing) = (organization.grounds.sequence, holds.standing());
        let actor = self.actor();
        self.audit(id, &actor, AuditAction::StandingChanged, json!(standing));
        self.publish(Event::StandingChanged(StandingChange {
            organization_id: id,
            application_id: organization.application,
            sequence,
            standing,
        }));
        let Some(was) = was else { return };
        if (was.is_reviewed(), was.is_merchant()) != (holds.is_reviewed(), holds.is_merchant()) {
            self.enqueue(IdentitySync::Members { organization: id, after: None });
        }
        if was.is_suspended() != holds.is_suspended() {
            self.publish_update(organization);
        }
    }

    /// Whoever made this change, as its first event names them.
    fn actor(&self) -> Actor {
        let named = self.events.first().map(|(_, event)| (event.actor.clone(), event.actor_name.clone()));
        named.map_or_else(Actor::default, |(id, name)| Actor { id, name })
    }
}

impl Store<'_> {
    /// Adds all that follows from a transaction's saves, or refuses it.
    ///
    /// A commit does this by itself. A reply that shows the outcome does it first.
    pub async fn follow_through(self, tx: &mut Tx) -> Result<()> {
        self.finish_checks(tx).await?;
        self.oversee_cases(tx).await?;
        for (organization, merchant) in std::mem::take(&mut tx.touched.tax_identities) {
            if let Some(case) = self.case_id(tx, organization).await? {
                let actor = tx.actor();
                tx.audit(case, &actor, AuditAction::TaxIdentityChanged, json!({ "merchant_id": merchant }));
            }
        }
        for organization in std::mem::take(&mut tx.touched.standings) {
            self.settle(tx, organization).await?;
        }
        for (organization, due) in std::mem::take(&mut tx.touched.names) {
            if let Some(case) = self.case_id(tx, organization).await? {
                self.queue_names(tx, case, due).await?;
            }
        }
        for (user, organization) in std::mem::take(&mut tx.touched.entrants) {
            self.check_entry(tx, user, organization).await?;
        }
        for user in std::mem::take(&mut tx.touched.roles) {
            self.align_role(tx, user).await?;
        }
        self.queue_rules(tx).await?;
        self.keep_work(tx).await
    }

    async fn case_id(self, tx: &mut Tx, organization: OrganizationId) -> Result<Option<ApplicationId>> {
        let key = keys::organization::organization(organization);
        let rows = self.rows_held(tx, vec![key.clone()]).await?;
        Ok(rows.get::<Organization>(&key)?.and_then(|found| found.application))
    }

    async fn settle(self, tx: &mut Tx, id: OrganizationId) -> Result<()> {
        let key = keys::organization::organization(id);
        let stored = self.get::<Organization>(key.clone()).await?;
        let Some(saved) = tx.about_to_write::<Organization>(&key)?.or(stored.clone()).filter(|it| !it.hidden) else {
            return Ok(());
        };
        let was = stored.filter(|stored| !stored.hidden);
        let mut organization = saved.edit();
        if let Some(was) = was.as_ref().filter(|was| was.predates_holds()) {
            organization.grounds = self.upgrade(tx, was).await?;
        }

        let mut dossier = self.dossier(tx, &organization).await?;
        dossier.iter_mut().for_each(|dossier| dossier.keep_identity(tx));
        let found = organization.holds().clone();
        organization.grounds = organization.derive_grounds(dossier.as_ref().map(Dossier::facts), Some(tx.now));
        self.keep_up(tx, &mut organization, dossier.as_ref().map(|dossier| &dossier.application), &found)?;
        let owed = was.as_ref().map(|was| was.grounds.owed.clone()).unwrap_or_default();
        // The host has been told nothing of an older organization, and takes it to be free of holds.
        let told = was.map(|was| if was.predates_holds() { Holds::default() } else { was.value.grounds.holds });
        tx.announce_standing(&mut organization, told.as_ref());
        if organization.grounds.owed != owed {
            organization.grounds.sequence += 1;
            tx.publish(Event::RequirementsChanged(RequirementsChange {
                organization_id: id,
                application_id: organization.application,
                sequence: organization.grounds.sequence,
                requirements: organization.grounds.owed.clone(),
            }));
        }
        match organization.grounds == saved.grounds {
            true => tx.unchanged(&saved),
            false => tx.replace(&saved, &organization),
        }
        Ok(())
    }
}
