//! One party that resembles one entry, and what staff decided about it.

use schemars::JsonSchema;
use screening::{
    Finding, FindingCode, Kind, Match, ReasonCode, compare,
    list::{Identifier, Listing},
};
use serde::{Deserialize, Serialize};

use super::{ListKind, Party, PartyRole, Source, UsedList, entry::ListedEntry};
use crate::domain::{
    Time,
    digest::{clip, digest},
    field::{Country, Date, fold},
    id::MerchantId,
    ownership::ChainLink,
    refusal::{ErrorCode, Refusal},
    signature::Signature,
    signers::Signers,
};

crate::choice! {
    pub enum HitStatus {
        Open = "open",
        /// One person has cleared it, and the deployment asks for two.
        AwaitingSecond = "awaiting_second",
        Cleared = "cleared",
        Confirmed = "confirmed",
        /// The entry changed or left its list before anyone decided.
        Lapsed = "lapsed",
    }
}

crate::choice! {
    pub enum Verdict { Clear = "clear", Confirm = "confirm" }
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ScreeningHit")]
pub struct Hit {
    /// Stays the same while the party does, and the entry gives no new reason to look again.
    pub id: String,
    pub status: HitStatus,
    /// Whether the latest screening found it.
    pub is_current: bool,
    /// The `digest` of the party as it was screened.
    pub party: String,
    pub role: PartyRole,
    /// The merchant that bears the name, if one does.
    #[serde(default)]
    pub merchant_id: Option<MerchantId>,
    /// The party's name that matched.
    pub name: String,
    pub birth_date: Option<Date>,
    /// The party's nationality, or where it is registered.
    #[serde(default)]
    pub country: Option<Country>,
    /// The party's numbers that were compared, masked.
    #[serde(default)]
    pub numbers: Vec<String>,
    /// The list, in the version that first gave this hit.
    pub list: UsedList,
    /// Of its list. Only a hit on a sanctions list holds a live business.
    #[serde(default = "sanctions")]
    pub kind: ListKind,
    /// The upgrade that brought holds found it. It holds nothing unless it is confirmed.
    #[serde(default)]
    pub predates_holds: bool,
    pub entry: ListedEntry,
    /// The entry's name or alias that matched.
    pub matched_name: String,
    pub score: f64,
    pub reasons: Vec<Finding>,
    /// For a hit by the 50 percent rule: how much of the party is held by listed parties and the companies they block.
    /// The list, entry and score are then those of the strongest hit that it rests on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub blocked_percent: Option<f64>,
    /// For such a hit, the holdings from the listed parties down to this one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chain: Vec<ChainLink>,
    pub raised_at: Time,
    /// Who gave it its status: one person, or two.
    pub decided_by: Vec<Signature>,
    /// Whether it has been confirmed, and not cleared since.
    #[serde(default)]
    pub was_confirmed: bool,
}

fn sanctions() -> ListKind {
    ListKind::Sanctions
}

impl Hit {
    /// `is_secret` tells the listed numbers that the case keeps sealed.
    pub fn new(
        party: &Party,
        name: &str,
        list: &UsedList,
        found: Match,
        is_secret: impl Fn(&Identifier) -> bool,
        now: Time,
    ) -> Self {
        let entry = &found.listing.entry;
        // Publishers reorder dates without meaning anything by it.
        let mut born = entry.born.clone();
        born.sort_unstable();
        let grounds = (&entry.id, &entry.name, found.matched, born, found.identifier.is_some());
        Self {
            id: digest(&(&party.digest, &list.name, grounds))[..24].to_owned(),
            status: HitStatus::Open,
            is_current: true,
            party: party.digest.clone(),
            role: party.role,
            merchant_id: if let Source::Merchant(id) = party.source { Some(id) } else { None },
            name: name.to_owned(),
            birth_date: party.birth_date.clone(),
            country: party.country,
            numbers: party.numbers.iter().map(|number| number.masked.clone()).collect(),
            list: list.clone(),
            kind: sanctions(),
            predates_holds: false,
            entry: ListedEntry::of(&found, is_secret),
            matched_name: clip(found.matched, 200),
            score: found.score,
            reasons: found.findings,
            blocked_percent: None,
            chain: Vec::new(),
            raised_at: now,
            decided_by: Vec::new(),
            was_confirmed: false,
        }
    }

    /// Whether a decision on this hit also answers `later`, which was found on its entry as that now stands, `listing`.
    ///
    /// It does unless a name or a birth date has changed, or something new points to the party: a closer alias, its
    /// birth date or its number. So remarks, countries and other numbers can come and go.
    pub(super) fn answers(&self, later: &Self, listing: &Listing) -> bool {
        let is_same = |one: &str, other: &str| fold(one) == fold(other);
        let is_new = |code| later.has(code) && !self.has(code);
        let keeps_dates = || {
            let dates: Vec<String> = listing.entry.born.iter().map(ToString::to_string).collect();
            self.entry.birth_dates.iter().all(|date| dates.contains(date))
        };
        let keeps_name = || {
            let mut names = listing.entry.aliases.iter().map(|alias| &alias.name).chain([&listing.entry.name]);
            let closeness = |listed: &str| {
                [Kind::Person, Kind::Company]
                    .map(|kind| compare(&later.name, listed, kind).score)
                    .into_iter()
                    .fold(0.0, f64::max)
            };
            // A cell of several aliases may once have been read as one.
            self.matched_name
                .split(',')
                .chain([self.matched_name.as_str()])
                .any(|name| is_same(name, &later.matched_name))
                || (names.any(|name| is_same(name, &self.matched_name))
                    && closeness(&later.matched_name) <= closeness(&self.matched_name))
        };
        (&self.party, &self.list.name) == (&later.party, &later.list.name)
            && !self.is_by_ownership()
            && is_same(&self.entry.name, &later.entry.name)
            && !is_new(FindingCode::SameIdentifier)
            && !is_new(FindingCode::Name(ReasonCode::BirthDateSame))
            && keeps_dates()
            && keeps_name()
    }

    /// A business's numbers are no part of its digest, so that does not show when they change.
    pub(super) fn is_on_a_business_number(&self) -> bool {
        self.role == PartyRole::Business && self.has(FindingCode::SameIdentifier)
    }

    pub(super) fn is_by_ownership(&self) -> bool {
        self.blocked_percent.is_some()
    }

    fn has(&self, code: FindingCode) -> bool {
        self.reasons.iter().any(|reason| reason.code == code)
    }

    /// What it takes in its case's item, with room for two signatures.
    pub(super) fn weight(&self) -> usize {
        const SIGNATURES: usize = 1500;
        serde_json::to_vec(&Self { decided_by: Vec::new(), ..self.clone() }).map_or(0, |json| json.len()) + SIGNATURES
    }

    pub fn awaits_decision(&self) -> bool {
        matches!(self.status, HitStatus::Open | HitStatus::AwaitingSecond)
    }

    /// It stays so until its clearing is complete, which may take a second person.
    pub fn is_confirmed(&self) -> bool {
        self.status == HitStatus::Confirmed || (self.status == HitStatus::AwaitingSecond && self.was_confirmed)
    }

    pub fn blocks(&self) -> bool {
        self.awaits_decision() || self.status == HitStatus::Confirmed
    }

    /// One person can always confirm, as that only ever holds a case back. `two` is given where clearing takes two.
    pub fn decide(&mut self, verdict: Verdict, by: Signature, two: Option<&Signers>) -> Result<(), Refusal> {
        use HitStatus::{AwaitingSecond, Cleared, Confirmed, Lapsed};
        // Whoever clears a case's hits in turn comes to this one just after clearing the one that it rested on.
        let has_just_lapsed = self.is_by_ownership() && (verdict, self.status) == (Verdict::Clear, Lapsed);
        if let (_, Lapsed) | (Verdict::Clear, Cleared) | (Verdict::Confirm, Confirmed) = (verdict, self.status)
            && !has_just_lapsed
        {
            return Err(ErrorCode::INVALID_TRANSITION.because(format!("The hit is already {}.", self.status)));
        }
        if (verdict, self.status) != (Verdict::Clear, AwaitingSecond) {
            self.decided_by.clear();
        }
        let status = match two.filter(|_| verdict == Verdict::Clear) {
            Some(signers) => {
                if signers.add(&mut self.decided_by, by)? {
                    Cleared
                } else {
                    AwaitingSecond
                }
            }
            None => {
                self.decided_by.push(by);
                if verdict == Verdict::Clear { Cleared } else { Confirmed }
            }
        };
        self.was_confirmed = status == Confirmed || (status == AwaitingSecond && self.is_confirmed());
        self.status = status;
        Ok(())
    }
}
