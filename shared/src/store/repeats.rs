//! Finds the other applications that gave the same value, by its keyed hash.

use futures::future::try_join_all;
use schemars::JsonSchema;
use serde::Serialize;

use crate::{
    Result,
    domain::{
        application::card::Card,
        id::ApplicationId,
        repeats::{Identifier, RepeatKind, Sighting},
    },
    store::{Item, Key, Range, Store, Tx, keys},
};

/// For one value, so that a blank form which thousands upload does not make the reads grow.
const MOST_SHOWN: usize = 10;

impl Item for Sighting {
    const KIND: &'static str = "sighting";

    fn key(&self) -> Key {
        keys::application::sighting(&self.fingerprint, self.application)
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
    pub async fn note_sightings(
        self,
        tx: &mut Tx,
        application: ApplicationId,
        identifiers: Vec<Identifier>,
    ) -> Result<()> {
        let mut sightings = Vec::new();
        for Identifier { field, value, .. } in identifiers {
            sightings.push(Sighting {
                fingerprint: self.app.fingerprint("sighting", &value).await?,
                application,
                field,
            });
        }
        let known = self.rows(sightings.iter().map(Item::key).collect()).await?;
        sightings.iter().filter(|sighting| !known.has(&sighting.key())).for_each(|sighting| tx.put(sighting));
        Ok(())
    }

    pub async fn repeats(self, application: ApplicationId, identifiers: Vec<Identifier>) -> Result<Vec<Repeat>> {
        let mut ranges = Vec::new();
        for identifier in &identifiers {
            let fingerprint = self.app.fingerprint("sighting", &identifier.value).await?;
            ranges.push(Range::under(keys::application::sightings(&fingerprint)).descending());
        }
        let mut seen =
            try_join_all(ranges.into_iter().map(|range| self.list::<Sighting>(range, MOST_SHOWN + 2))).await?;
        seen.iter_mut().for_each(|sightings| sightings.retain(|sighting| sighting.application != application));
        let cards = self
            .rows(seen.iter().flatten().map(|sighting| keys::application::card(sighting.application)).collect())
            .await?;
        let mut repeats = Vec::new();
        for (Identifier { kind, field, .. }, sightings) in identifiers.into_iter().zip(seen) {
            let mut cases = Vec::new();
            for sighting in sightings.iter().take(MOST_SHOWN) {
                cases.extend(cards.get::<Card>(&keys::application::card(sighting.application))?.map(|card| card.value));
            }
            if !cases.is_empty() {
                repeats.push(Repeat { kind, field, cases, has_more: sightings.len() > MOST_SHOWN });
            }
        }
        Ok(repeats)
    }
}
