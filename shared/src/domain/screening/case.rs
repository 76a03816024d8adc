//! What screening has found for one application and its business, and whether that lets it go on.

use std::collections::BTreeSet;

use screening::list::Listing;
use serde::{Deserialize, Serialize};

use super::{Due, Hit, HitStatus, ListKind, Lists, Party, Source, UsedList, Walk};
use crate::domain::{
    Time,
    application::{Application, Status},
    digest::digest,
    field::fold,
    id::{ApplicationId, MerchantId},
    refusal::{ErrorCode, Kind, Refusal},
};

/// The case's current names have not been tried against the current lists.
const SCREENING_PENDING: ErrorCode = ErrorCode::new(Kind::Conflict, "SCREENING_PENDING");
/// A screening hit is open or confirmed.
const HITS_UNRESOLVED: ErrorCode = ErrorCode::new(Kind::Conflict, "HITS_UNRESOLVED");
/// A screening list is stale, or was never loaded.
const LIST_STALE: ErrorCode = ErrorCode::new(Kind::Conflict, "LIST_STALE");

/// These keep a case's hits within one DynamoDB item.
const MOST_HITS: usize = 100;
const MOST_HIT_BYTES: usize = 350_000;
const MOST_RETIRED: usize = 1000;

crate::choice! {
    pub enum ScreeningStatus {
        /// No list is set up, so staff screen by hand.
        NoList = "no_list",
        /// The current names have not yet been tried against the current lists.
        Pending = "pending",
        /// A hit is open or confirmed.
        Hits = "hits",
        /// Nothing stands against the case, but a list is stale or was never loaded.
        Stale = "stale",
        /// The case has no name to look for. That stops nothing.
        NoName = "no_name",
        Clear = "clear",
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct CaseScreening {
    pub application: ApplicationId,
    /// The digest of the parties in the answers that were screened.
    pub parties: String,
    /// The digest of their numbers. `None` for a screening from before numbers were compared.
    #[serde(default)]
    pub numbers: Option<String>,
    pub lists: Vec<UsedList>,
    pub screened_at: Option<Time>,
    pub hits: Vec<Hit>,
    /// Hits that there was no room for. The case cannot be clear while there are any.
    pub omitted: usize,
    /// Since when a hit has awaited staff. A rejected case awaits nobody.
    pub alert_since: Option<Time>,
    #[serde(default)]
    pub due: Due,
    /// The ids of cleared hits that made room for new ones, so that they are not raised again.
    #[serde(default)]
    pub retired: BTreeSet<String>,
}

/// One run of the screener: the case's and the business's names, and those of some merchants.
pub struct Pass {
    pub parties: Vec<Party>,
    pub merchants: BTreeSet<MerchantId>,
    pub lists: Vec<UsedList>,
    /// Where the walk goes on, unless this run ends it.
    pub rest: Option<Walk>,
}

impl Pass {
    fn answered(&self) -> Vec<Party> {
        self.parties.iter().filter(|party| party.source == Source::Case).cloned().collect()
    }
}

fn numbers(parties: &[Party]) -> String {
    digest(&parties.iter().map(|party| &party.numbers).collect::<Vec<_>>())
}

impl CaseScreening {
    pub fn unscreened(application: ApplicationId) -> Self {
        let (parties, lists, hits, due, retired) = Default::default();
        Self {
            application,
            parties,
            numbers: None,
            lists,
            screened_at: None,
            hits,
            omitted: 0,
            alert_since: None,
            due,
            retired,
        }
    }

    pub fn covers(&self, application: &Application, lists: &[UsedList]) -> bool {
        let parties = application.parties();
        let has_numbers = self.numbers.as_ref().is_none_or(|known| *known == numbers(&parties));
        self.due.is_empty() && self.parties == digest(&parties) && has_numbers && self.lists == lists
    }

    /// Begins the pass over every name that a change of lists calls for.
    pub fn meet_new_lists(&mut self) {
        let since = if self.due.walk.is_none() && self.numbers.is_some() { self.lists.clone() } else { Vec::new() };
        self.due.walk_again();
        self.due.since = since;
    }

    /// The version of a list in which the names of this pass are known to have no hit. Only what has changed in the
    /// list since then need be searched.
    pub fn clear_of(&self, list: &UsedList, pass: &Pass) -> Option<&String> {
        let earlier = self.due.since.iter().find(|it| it.name == list.name && it.threshold == list.threshold)?;
        let answered = pass.answered();
        let are_names_unchanged = !self.due.business
            && self.due.merchants.is_empty()
            && self.parties == digest(&answered)
            && self.numbers == Some(numbers(&answered));
        let has_hits = self.omitted > 0
            || !self.retired.is_empty()
            || self.hits.iter().any(|hit| hit.list.name == list.name && (hit.is_current || hit.blocks()));
        (are_names_unchanged && !has_hits).then_some(&earlier.version)
    }

    /// Gives a hit that was just found the id of the known one that answers it, if there is one.
    ///
    /// `has_namesake` says that the party matches another entry of the same name, which only an id can tell apart.
    pub fn recognise(&self, found: Hit, listing: &Listing, has_namesake: bool) -> Hit {
        let is_its_entry = |known: &Hit| known.entry.id == found.entry.id || (known.entry.has_no_id() && !has_namesake);
        let answering = self
            .hits
            .iter()
            .filter(|known| known.status != HitStatus::Lapsed && is_its_entry(known) && known.answers(&found, listing));
        match answering.max_by_key(|known| (known.is_current, known.id == found.id)) {
            Some(known) => Hit { id: known.id.clone(), ..found },
            None => found,
        }
    }

    /// A hit follows its list's kind, and keeps the last one when the list is removed.
    pub fn classify(&mut self, lists: &Lists) {
        for hit in &mut self.hits {
            hit.kind = lists.find(&hit.list.name).map_or(hit.kind, |list| list.kind());
        }
    }

    /// Takes in a fresh screening, keeps the decisions that still apply, and gives the ids of the hits that are new.
    pub fn record(&mut self, pass: Pass, mut found: Vec<Hit>, now: Time) -> Vec<String> {
        let has_room = self.weight() + found.iter().map(Hit::weight).sum::<usize>() < MOST_HIT_BYTES;
        let answered = pass.answered();
        let has_new_numbers = self.numbers != Some(numbers(&answered));
        for hit in self.hits.iter_mut().filter(|hit| !hit.is_by_ownership()) {
            let again = found.iter().find(|again| again.id == hit.id);
            // Staff decide on the entry as it now stands. A decided hit keeps what they saw.
            if let Some(again) = again.filter(|_| hit.status == HitStatus::Open && has_room) {
                *hit = Hit {
                    list: hit.list.clone(),
                    raised_at: hit.raised_at,
                    predates_holds: hit.predates_holds,
                    kind: hit.kind,
                    ..again.clone()
                };
            }
            let is_found = again.is_some();
            if !is_found && hit.merchant_id.is_some_and(|merchant| !pass.merchants.contains(&merchant)) {
                continue;
            }
            // A hit outlives a change of name or number, or an applicant could spell their way out of it.
            let is_renumbered = hit.is_on_a_business_number() && (has_new_numbers || !hit.is_current);
            let is_unchanged = !is_renumbered && pass.parties.iter().any(|party| party.digest == hit.party);
            hit.is_current = is_found;
            if !is_found && hit.awaits_decision() && !hit.is_confirmed() && is_unchanged {
                hit.status = HitStatus::Lapsed;
            }
        }
        self.hits.retain(|hit| !(hit.is_current && hit.status == HitStatus::Lapsed));
        found.sort_by(|a, b| b.score.total_cmp(&a.score));
        let (mut raised, mut omitted) = (Vec::new(), BTreeSet::new());
        for mut hit in found {
            if self.retired.contains(&hit.id) || self.hits.iter().any(|known| known.id == hit.id) {
                continue;
            }
            // Once one is left out, so are the rest.
            if !omitted.is_empty() || !self.make_room() {
                omitted.insert(hit.id);
                continue;
            }
            let source = pass.parties.iter().find(|party| party.digest == hit.party).map(|party| party.source);
            hit.predates_holds = source.is_some_and(|source| self.due.is_inherited(source, self.lists == pass.lists));
            raised.push(hit.id.clone());
            self.hits.push(hit);
        }

        // Only a run that starts from the first merchant, or has none, will come by every omitted hit again.
        let starts_over = self.due.walk == Some(Walk::default());
        self.omitted = if starts_over { omitted.len() } else { self.omitted.max(omitted.len()) };
        let rest = pass.rest.map(|walk| Due {
            walk: Some(walk),
            business: false,
            merchants: BTreeSet::new(),
            ..self.due.clone()
        });
        self.due = rest.unwrap_or_default();
        self.numbers = Some(numbers(&answered));
        (self.parties, self.lists, self.screened_at) = (digest(&answered), pass.lists, Some(now));
        raised
    }

    fn weight(&self) -> usize {
        self.hits.iter().map(Hit::weight).sum()
    }

    /// History gives way first, and then what was cleared. Both are still in the audit trail.
    pub(super) fn make_room(&mut self) -> bool {
        if self.hits.len() < MOST_HITS && self.weight() < MOST_HIT_BYTES {
            return true;
        }
        let can_retire = |hit: &Hit| hit.status == HitStatus::Cleared && self.retired.len() < MOST_RETIRED;
        let past = self.hits.iter().position(|hit| !hit.is_current && !hit.blocks());
        let Some(place) = past.or_else(|| self.hits.iter().position(can_retire)) else { return false };
        let gone = self.hits.remove(place);
        if gone.is_current {
            self.retired.insert(gone.id);
        }
        true
    }

    /// A confirmed match on an approved business stays before staff until they clear it or suspend the business.
    pub fn update_alert(&mut self, application: &Application, now: Time) {
        let is_unanswered = application.is_approved() && !application.is_suspended_by_staff();
        let awaits = self.hits.iter().any(Hit::awaits_decision) || (is_unanswered && self.matched_since().is_some());
        let awaits = awaits && application.status != Status::Rejected;
        self.alert_since = awaits.then(|| self.alert_since.unwrap_or(now));
    }

    fn sanctions_hits(&self) -> impl Iterator<Item = &Hit> {
        self.hits.iter().filter(|hit| hit.kind == ListKind::Sanctions)
    }

    /// Since when a hit on a sanctions list has been confirmed.
    pub fn matched_since(&self) -> Option<Time> {
        let confirmed = self.sanctions_hits().filter(|hit| hit.is_confirmed());
        confirmed.map(|hit| hit.decided_by.first().map_or(hit.raised_at, |by| by.at)).min()
    }

    /// Since when one has been undecided. An omitted hit may be such a one.
    pub fn undecided_since(&self) -> Option<Time> {
        let undecided = self.sanctions_hits().filter(|hit| hit.awaits_decision() && !hit.predates_holds);
        undecided.map(|hit| hit.raised_at).min().or(self.screened_at.filter(|_| self.omitted > 0))
    }

    pub fn status(&self, application: &Application, lists: &Lists, now: Time) -> ScreeningStatus {
        if self.check_no_hits(|_| true).is_err() {
            ScreeningStatus::Hits
        } else if lists.lists.is_empty() {
            ScreeningStatus::NoList
        } else if self.check_screened(application, lists).is_err() {
            ScreeningStatus::Pending
        } else if lists.check_fresh(now).is_err() {
            ScreeningStatus::Stale
        } else if has_no_name(application) {
            ScreeningStatus::NoName
        } else {
            ScreeningStatus::Clear
        }
    }

    /// Refuses while a hit that `matters` is open or confirmed.
    pub fn check_no_hits(&self, matters: impl Fn(&Hit) -> bool) -> Result<(), Refusal> {
        match self.omitted + self.hits.iter().filter(|hit| hit.blocks() && matters(hit)).count() {
            0 => Ok(()),
            count => Err(HITS_UNRESOLVED.because(format!(
                "Screening hits are open or confirmed ({count}). Clear each with a reason, or reject the application."
            ))),
        }
    }

    /// A hit in any role counts, as another party of the same name stands for the holder.
    pub fn check_holder(&self, holder: &str) -> Result<(), Refusal> {
        self.check_no_hits(|hit| fold(&hit.name) == fold(holder)).map_err(|_| {
            HITS_UNRESOLVED.because("The account's holder has a screening hit. Clear it, or reject the change.")
        })
    }

    /// Refuses unless every name has been tried against every list, and the lists are current.
    pub fn check_current(&self, application: &Application, lists: &Lists, now: Time) -> Result<(), Refusal> {
        self.check_screened(application, lists).and_then(|()| lists.check_fresh(now))
    }

    fn check_screened(&self, application: &Application, lists: &Lists) -> Result<(), Refusal> {
        let in_use = lists.in_use();
        if in_use.is_empty() || has_no_name(application) || self.covers(application, &in_use) {
            return Ok(());
        }
        Err(SCREENING_PENDING
            .because("Some names have not yet been screened against the current lists. Try again shortly."))
    }
}

/// An organization always has one.
fn has_no_name(application: &Application) -> bool {
    application.provisioned.is_none() && application.parties().is_empty()
}

impl Lists {
    pub fn check_fresh(&self, now: Time) -> Result<(), Refusal> {
        let named: Vec<_> =
            self.out_of_date(now).map(|list| format!("{} is {}", list.name, list.status(now))).collect();
        match named.is_empty() {
            true => Ok(()),
            false => Err(LIST_STALE.because(format!("The list {}. An admin must load it.", named.join(", and ")))),
        }
    }
}
