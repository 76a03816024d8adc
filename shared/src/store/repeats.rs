//! Finds the other applications that gave the same value, by its keyed hash.

use std::collections::BTreeSet;

use futures::future::try_join_all;
use schemars::JsonSchema;
use serde::Serialize;

use crate::{
    Result,
    domain::{
        application::card::Card,
        id::{ApplicationId, Ulid},
        repeats::{Identifier, RepeatKind, Sighting},
    },
    store::{Item, Key, Range, Store, Tx, keys, sealing::PERSONAL_ID},
};

/// For one value, so that a blank form which thousands upload does not make the reads grow.
const MOST_SHOWN: usize = 10;

impl Item for Sighting {
    const KIND: &'static str = "sighting";

    fn key(&self) -> Key {
        keys::application::sighting(&self.fingerprint, self.application)
    }

    fn about(&self) -> Option<Ulid> {
        Some(self.application.0)
    }
}

/// A value of this case that other cases have given too.
#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "RepeatedValue")]
pub struct Repeat {
    pub kind: RepeatKind,
    /// This case's field.
    pub field: String,
    /// The latest ten.
    pub cases: Vec<Card>,
    pub has_more: bool,
}

// Both need `Secret(FingerprintKey)`.
impl Store<'_> {
    /// The keyed hashes that a value is seen under.
    async fn marks(self, identifier: &Identifier) -> Result<Vec<String>> {
        let mut marks = vec![self.app.fingerprint("sighting", &identifier.value).await?];
        if let Some(number) = &identifier.sealed_elsewhere {
            let as_personal = Identifier::of_person(&self.app.fingerprint(PERSONAL_ID, number).await?);
            marks.push(self.app.fingerprint("sighting", &as_personal).await?);
        }
        Ok(marks)
    }

    /// The latest other cases that gave a value, and one more if there are any.
    async fn others_with(self, application: ApplicationId, identifier: &Identifier) -> Result<Vec<ApplicationId>> {
        let mut others = BTreeSet::new();
        for mark in self.marks(identifier).await? {
            let range = Range::under(keys::application::sightings(&mark)).descending();
            others.extend(self.list::<Sighting>(range, MOST_SHOWN + 2).await?.iter().map(|seen| seen.application));
        }
        Ok(others.into_iter().rev().filter(|other| *other != application).take(MOST_SHOWN + 1).collect())
    }

    pub async fn note_sightings(
        self,
        tx: &mut Tx,
        application: ApplicationId,
        identifiers: Vec<Identifier>,
    ) -> Result<()> {
        let mut sightings = Vec::new();
        for identifier in &identifiers {
            let seen = |fingerprint| Sighting { fingerprint, application, field: identifier.field.clone() };
            sightings.extend(self.marks(identifier).await?.into_iter().map(seen));
        }
        let known = self.rows(sightings.iter().map(Item::key).collect()).await?;
        sightings.iter().filter(|sighting| !known.has(&sighting.key())).for_each(|sighting| tx.put(sighting));
        Ok(())
    }

    pub async fn repeats(self, application: ApplicationId, identifiers: Vec<Identifier>) -> Result<Vec<Repeat>> {
        let seen = try_join_all(identifiers.iter().map(|it| self.others_with(application, it))).await?;
        let cards = self.rows(seen.iter().flatten().copied().map(keys::application::card).collect()).await?;
        let mut repeats = Vec::new();
        for (Identifier { kind, field, .. }, others) in identifiers.into_iter().zip(seen) {
            let mut cases = Vec::new();
            for other in others.iter().take(MOST_SHOWN) {
                cases.extend(cards.get::<Card>(&keys::application::card(*other))?.map(|card| card.value));
            }
            if !cases.is_empty() {
                repeats.push(Repeat { kind, field, cases, has_more: others.len() > MOST_SHOWN });
            }
        }
        Ok(repeats)
    }
}
