//! What screening has found for one application, and whether that lets it go on.

use serde::{Deserialize, Serialize};

use super::{Hit, HitStatus, Lists, Party, UsedList};
use crate::domain::{
    Time,
    application::Application,
    digest::digest,
    id::ApplicationId,
    refusal::{ErrorCode, Kind, Refusal},
};

/// The case's current names have not been tried against the current lists.
const SCREENING_PENDING: ErrorCode = ErrorCode::new(Kind::Conflict, "SCREENING_PENDING");
/// A screening hit is open or confirmed.
const HITS_UNRESOLVED: ErrorCode = ErrorCode::new(Kind::Conflict, "HITS_UNRESOLVED");
/// A screening list is stale, or was never loaded.
const LIST_STALE: ErrorCode = ErrorCode::new(Kind::Conflict, "LIST_STALE");

/// Keeps a case's hits within one DynamoDB item.
const MOST_HITS: usize = 100;

crate::choice! {
    pub enum ScreeningStatus {
        /// No list is loaded, so staff screen by hand.
        NoList = "no_list",
        /// The current names have not yet been tried against the current lists.
        Pending = "pending",
        /// A hit is open or confirmed.
        Hits = "hits",
        /// Nothing stands against the case, but a list is stale or missing.
        Stale = "stale",
        Clear = "clear",
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct CaseScreening {
    pub application: ApplicationId,
    /// The digest of the parties that were screened.
    pub parties: String,
    pub lists: Vec<UsedList>,
    pub screened_at: Option<Time>,
    pub hits: Vec<Hit>,
    /// Hits that there was no room for. The case cannot be clear while there are any.
    pub omitted: usize,
    /// Since when a hit has awaited a decision. A rejected case awaits none.
    pub alert_since: Option<Time>,
}

impl CaseScreening {
    pub fn unscreened(application: ApplicationId) -> Self {
        let (parties, lists, hits) = Default::default();
        Self { application, parties, lists, screened_at: None, hits, omitted: 0, alert_since: None }
    }

    pub fn covers(&self, parties: &[Party], lists: &[UsedList]) -> bool {
        self.parties == digest(&parties) && self.lists == lists
    }

    /// Takes in a fresh screening, keeps the decisions that still apply, and gives the ids of the hits that are new.
    pub fn record(&mut self, parties: &[Party], lists: Vec<UsedList>, mut found: Vec<Hit>, now: Time) -> Vec<String> {
        for hit in &mut self.hits {
            hit.is_current = found.iter().any(|again| again.id == hit.id);
            // A hit outlives a change of name, or an applicant could spell their way out of it.
            let is_unchanged = parties.iter().any(|party| party.digest == hit.party);
            if !hit.is_current && hit.awaits_decision() && is_unchanged {
                hit.status = HitStatus::Lapsed;
            }
        }
        self.hits.retain(|hit| !(hit.is_current && hit.status == HitStatus::Lapsed));
        found.sort_by(|a, b| b.score.total_cmp(&a.score));
        let (mut raised, mut omitted) = (Vec::new(), Vec::new());
        for hit in found {
            if omitted.contains(&hit.id) || self.hits.iter().any(|known| known.id == hit.id) {
                continue;
            }
            if self.hits.len() == MOST_HITS {
                // History gives way first. It is still in the audit trail.
                let Some(past) = self.hits.iter().position(|old| !old.is_current && !old.blocks()) else {
                    omitted.push(hit.id);
                    continue;
                };
                self.hits.remove(past);
            }
            raised.push(hit.id.clone());
            self.hits.push(hit);
        }
        (self.parties, self.lists, self.screened_at, self.omitted) =
            (digest(&parties), lists, Some(now), omitted.len());
        self.update_alert(now);
        raised
    }

    pub fn update_alert(&mut self, now: Time) {
        self.alert_since = self.hits.iter().any(Hit::awaits_decision).then(|| self.alert_since.unwrap_or(now));
    }

    pub fn status(&self, application: &Application, lists: &Lists, now: Time) -> ScreeningStatus {
        let in_use = lists.in_use();
        if self.blocking() > 0 {
            ScreeningStatus::Hits
        } else if in_use.is_empty() {
            ScreeningStatus::NoList
        } else if !self.covers(&application.parties(), &in_use) {
            ScreeningStatus::Pending
        } else if lists.out_of_date(now).next().is_some() {
            ScreeningStatus::Stale
        } else {
            ScreeningStatus::Clear
        }
    }

    fn blocking(&self) -> usize {
        self.omitted + self.hits.iter().filter(|hit| hit.blocks()).count()
    }

    pub fn check_no_hits(&self) -> Result<(), Refusal> {
        match self.blocking() {
            0 => Ok(()),
            count => Err(HITS_UNRESOLVED.because(format!(
                "Screening hits are open or confirmed ({count}). Clear each with a reason, or reject the application."
            ))),
        }
    }

    pub fn check_clear(&self, application: &Application, lists: &Lists, now: Time) -> Result<(), Refusal> {
        match self.status(application, lists, now) {
            ScreeningStatus::NoList | ScreeningStatus::Clear => Ok(()),
            ScreeningStatus::Hits => self.check_no_hits(),
            ScreeningStatus::Pending => Err(SCREENING_PENDING
                .because("The application has not yet been screened against the current lists. Try again shortly.")),
            ScreeningStatus::Stale => {
                let named: Vec<_> =
                    lists.out_of_date(now).map(|list| format!("{} is {}", list.name, list.status(now))).collect();
                Err(LIST_STALE.because(format!("The list {}. An admin must load it again.", named.join(", and "))))
            }
        }
    }
}
