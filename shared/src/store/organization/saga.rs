//! The local writes of administrative onboarding, and their undoing.

use crate::{
    Result,
    domain::{
        founding::Founding,
        id::{ApplicationId, OrganizationId},
        merchant::Merchant,
        organization::{
            Grounds, Organization,
            saga::{License, Saga, SagaState},
        },
    },
    store::{
        Index, Item, Key, Range, Store, Stored, Tx,
        audit::Actor,
        idempotency::{KEPT, Replay, StoredReply},
        keys,
    },
};

impl Item for Saga {
    const KIND: &'static str = "saga";

    fn key(&self) -> Key {
        keys::organization::saga(self.organization)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        vec![(Index::One, Key::new(keys::organization::SAGAS, self.organization.to_string()))]
    }
}

impl Item for License {
    const KIND: &'static str = "license";

    fn key(&self) -> Key {
        keys::organization::license(self.organization_id)
    }
}

/// What the first phase wrote, as it stands now.
pub struct Unfinished {
    pub saga: Stored<Saga>,
    organization: Stored<Organization>,
    headquarter: Stored<Merchant>,
}

impl Tx {
    /// Phase one: holds the slug and writes the structure, where nobody can see it and nothing counts it.
    pub fn found_hidden(&mut self, founding: &mut Founding, saga: &Saga) {
        (founding.organization.hidden, founding.headquarter.hidden) = (true, true);
        self.lay_down(founding);
        self.create(saga);
    }

    /// Ends the saga. This and [`Store::begin_undo`] both rest on the record's version, so only one of them happens.
    pub fn reveal(&mut self, unfinished: &Unfinished, case: ApplicationId, actor: &Actor) -> (Organization, Merchant) {
        let Unfinished { saga, organization, headquarter } = unfinished;
        self.delete(saga);
        let shown = Organization { hidden: false, application: Some(case), ..organization.edit() };
        let shown = Organization { grounds: Grounds::unreviewed(organization.created_at), ..shown };
        self.audit_founding(&shown, actor);
        (
            self.save_organization(Some(organization), &shown),
            self.save_merchant(Some(headquarter), &Merchant { hidden: false, ..headquarter.edit() }),
        )
    }
}

impl Store<'_> {
    /// `None` once the saga has finished or been undone.
    pub async fn unfinished(self, id: OrganizationId) -> Result<Option<Unfinished>> {
        let (saga, organization) = (keys::organization::saga(id), keys::organization::organization(id));
        let rows = self.rows(vec![saga.clone(), organization.clone()]).await?;
        let Some((saga, organization)) = rows.get::<Saga>(&saga)?.zip(rows.get::<Organization>(&organization)?) else {
            return Ok(None);
        };
        let headquarter = self.get(keys::merchant::merchant(id, organization.headquarter)).await?;
        Ok(headquarter.map(|headquarter| Unfinished { saga, organization, headquarter }))
    }

    /// The oldest sagas whose request can no longer be running.
    pub async fn overdue_sagas(self, limit: usize) -> Result<Vec<OrganizationId>> {
        let sagas = self.list::<Saga>(Range::listed(Index::One, keys::organization::SAGAS), limit).await?;
        Ok(sagas.iter().filter(|saga| saga.is_overdue(self.app.now())).map(|saga| saga.organization).collect())
    }

    /// Stops a saga from finishing. Gives `None` if there is none to undo.
    pub async fn begin_undo(self, id: OrganizationId) -> Result<Option<Saga>> {
        let Some(saga) = self.get::<Saga>(keys::organization::saga(id)).await? else { return Ok(None) };
        if saga.state == SagaState::Running {
            let mut tx = self.app.tx();
            tx.replace(&saga, &Saga { state: SagaState::Undoing, ..saga.edit() });
            self.commit(tx).await?;
        }
        Ok(Some(saga.value))
    }

    /// Removes all that phase one wrote, and frees the idempotency key for another try.
    pub async fn finish_undo(self, id: OrganizationId, may_leave_owner: bool) -> Result<()> {
        let Some(saga) = self.get::<Saga>(keys::organization::saga(id)).await? else { return Ok(()) };
        let mut tx = self.app.tx();
        if let Some(Unfinished { organization, headquarter, .. }) = self.unfinished(id).await? {
            tx.remove(keys::merchant::catalog(headquarter.id));
            tx.remove(keys::merchant::slug(id, &headquarter.slug));
            tx.delete(&headquarter);
            tx.remove(keys::organization::slug(&organization.slug));
            tx.delete(&organization);
        }
        if let Some(scope) = &saga.replay
            && let Some(replay) = self.get::<Replay>(keys::replay(scope)).await?
            && matches!(replay.reply, StoredReply::Running)
            && replay.expires_at == saga.started_at + KEPT
        {
            tx.delete(&replay);
        }
        match may_leave_owner {
            true => tx.replace(&saga, &Saga { state: SagaState::Undone, replay: None, ..saga.edit() }),
            false => tx.delete(&saga),
        }
        self.commit(tx).await
    }
}
