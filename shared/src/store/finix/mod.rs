//! Finix's events, and whose they are.
//!
//! A form leads to an identity, that to a merchant and that to its verifications. An event about a resource whose seller
//! is not known yet waits under that resource's id, and is counted in the transaction that learns whose it is.

mod outcome;

use std::collections::BTreeSet;

use chrono::Duration;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Index, Item, Key, Range, Store, Stored, Tx, audit::Actor, keys, outbox::Job};
use crate::{
    Result,
    domain::{Time, audit::AuditAction, finix::Fact, id::UserId, seller::Seller},
    function::Queue,
};

const KEPT: Duration = Duration::days(30);
/// Finix also reports merchants that never came through Gangway, and their events wait in vain.
const MOST_WAITING: usize = 50;

impl Item for Seller {
    const KIND: &'static str = "finix_seller";
    /// Format 1 said here whose word had suspended the application, which now says so itself.
    const FORMAT: u32 = 2;

    fn key(&self) -> Key {
        keys::finix::seller(self.user)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::finix::due_list(keys::shard(self.user.0, keys::finix::DUE_SHARDS));
        vec![(Index::One, Key::new(list, format!("{}#{}", keys::sortable(self.check_at), self.user)))]
    }
}

/// An event as it was received. The same value is the worker's job.
#[derive(Clone, Serialize, Deserialize)]
pub struct Received {
    pub id: String,
    pub facts: Vec<Fact>,
    pub at: Time,
}

impl Item for Received {
    const KIND: &'static str = "finix_event";

    fn key(&self) -> Key {
        keys::finix::event(&self.id)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.at + KEPT)
    }
}

impl Job for Received {
    const QUEUE: Queue = Queue::Finix;
}

/// One of Finix's ids: whose it is, or the facts that wait to know.
#[derive(Clone, Serialize, Deserialize)]
pub struct Resource {
    pub finix_id: String,
    pub seller: Option<UserId>,
    pub waiting: Vec<Fact>,
    pub at: Time,
}

impl Item for Resource {
    const KIND: &'static str = "finix_resource";

    fn key(&self) -> Key {
        keys::finix::resource(&self.finix_id)
    }

    fn expires(&self) -> Option<Time> {
        self.seller.is_none().then(|| self.at + KEPT)
    }
}

impl Tx {
    /// Saves a new seller. Finix may have announced the form already, but it cannot have been filled.
    pub fn enrol_seller(&mut self, seller: &mut Seller) {
        seller.schedule_check(self.now);
        self.create(seller);
        self.put(&Resource {
            finix_id: seller.form_id.clone(),
            seller: Some(seller.user),
            waiting: Vec::new(),
            at: self.now,
        });
    }
}

impl Store<'_> {
    pub async fn seller(self, user: UserId) -> Result<Option<Stored<Seller>>> {
        self.get(keys::finix::seller(user)).await
    }

    /// The sellers whose check is due, longest overdue first.
    pub async fn sellers_due(self, per_shard: usize) -> Result<Vec<Seller>> {
        let mut due = Vec::new();
        for shard in 0..keys::finix::DUE_SHARDS {
            let listed =
                self.list::<Seller>(Range::listed(Index::One, keys::finix::due_list(shard)), per_shard).await?;
            due.extend(listed.into_iter().map(|seller| seller.value).filter(|it| it.check_at <= self.app.now()));
        }
        due.sort_by_key(|seller| seller.check_at);
        Ok(due)
    }

    /// Counts a fact for its seller, or keeps it until they are known. Needs `Secret(LinkKeys)`.
    pub async fn receive_fact(self, fact: &Fact) -> Result<()> {
        let before = self.get::<Resource>(keys::finix::resource(fact.addressed_to())).await?;
        if let Some(user) = before.as_ref().and_then(|resource| resource.seller) {
            return self.update_seller(user, vec![fact.clone()]).await;
        }
        let mut tx = self.app.tx();
        let mut waiting = before.as_ref().map(|resource| resource.waiting.clone()).unwrap_or_default();
        waiting.retain(|other| other != fact);
        waiting.push(fact.clone());
        waiting.drain(..waiting.len().saturating_sub(MOST_WAITING));
        tx.save(
            before.as_ref(),
            &Resource { finix_id: fact.addressed_to().to_owned(), seller: None, waiting, at: tx.now },
        );
        self.commit(tx).await
    }

    /// Counts facts for a seller, and brings their application and account in line. Needs `Secret(LinkKeys)`.
    pub async fn update_seller(self, user: UserId, facts: Vec<Fact>) -> Result<()> {
        // An erased case has no seller.
        let Some(before) = self.seller(user).await? else { return Ok(()) };
        let (mut seller, mut tx) = (before.edit(), self.app.tx());
        self.learn(&mut tx, &mut seller, facts).await?;
        if seller.facts != before.facts {
            seller.updated_at = tx.now;
        }
        if !seller.outcome_codes().is_empty() && seller.outcome_codes() != before.outcome_codes() {
            let data = json!({ "outcome_codes": seller.outcome_codes() });
            tx.audit(seller.application, &Actor::system("finix"), AuditAction::ProviderUpdated, data);
        }
        self.carry_out(&mut tx, &seller).await?;
        seller.schedule_check(tx.now);
        tx.replace(&before, &seller);
        self.commit(tx).await
    }

    async fn learn(self, tx: &mut Tx, seller: &mut Seller, mut facts: Vec<Fact>) -> Result<()> {
        let mut seen = BTreeSet::new();
        while let Some(fact) = facts.pop() {
            if let Some(finix_id) = fact.introduces().map(str::to_owned).filter(|id| seen.insert(id.clone())) {
                let before = self.get::<Resource>(keys::finix::resource(&finix_id)).await?;
                if before.as_ref().is_none_or(|resource| resource.seller.is_none()) {
                    facts.extend(before.iter().flat_map(|resource| resource.waiting.clone()));
                    let owned = Resource { finix_id, seller: Some(seller.user), waiting: Vec::new(), at: tx.now };
                    tx.save(before.as_ref(), &owned);
                }
            }
            seller.facts.learn(fact);
        }
        Ok(())
    }
}
