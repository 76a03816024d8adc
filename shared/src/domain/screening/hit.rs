//! One party that resembles one entry, and what staff decided about it.

use schemars::JsonSchema;
use screening::{Reason, list::Entry};
use serde::{Deserialize, Serialize};

use super::{ListKind, Party, PartyRole, Source, UsedList};
use crate::domain::{
    Time,
    digest::{clip, digest},
    field::Date,
    id::MerchantId,
    refusal::{ErrorCode, Refusal},
    signature::{SECOND_PERSON_REQUIRED, Signature},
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
    /// Follows from the party and the entry. A change to either makes a new hit, which no earlier decision covers.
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
    pub reasons: Vec<Reason>,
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

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct ListedEntry {
    /// The list's own id.
    pub id: String,
    pub name: String,
    pub birth_dates: Vec<String>,
    pub program: String,
    pub remarks: String,
}

impl From<&Entry> for ListedEntry {
    fn from(entry: &Entry) -> Self {
        Self {
            id: clip(&entry.id, 120),
            name: clip(&entry.name, 200),
            birth_dates: entry.born.iter().take(8).map(ToString::to_string).collect(),
            program: clip(&entry.program, 120),
            remarks: clip(&entry.remarks, 600),
        }
    }
}

impl Hit {
    pub fn new(party: &Party, name: &str, list: &UsedList, found: screening::Hit, now: Time) -> Self {
        // Publishers reorder aliases and dates without meaning anything by it.
        let mut entry = found.entry.clone();
        entry.aliases.sort_unstable();
        entry.born.sort_unstable();
        Self {
            id: digest(&(&party.digest, &list.name, entry))[..24].to_owned(),
            status: HitStatus::Open,
            is_current: true,
            party: party.digest.clone(),
            role: party.role,
            merchant_id: if let Source::Merchant(id) = party.source { Some(id) } else { None },
            name: name.to_owned(),
            birth_date: party.birth_date.clone(),
            list: list.clone(),
            kind: sanctions(),
            predates_holds: false,
            entry: found.entry.into(),
            matched_name: clip(found.matched, 200),
            score: found.score,
            reasons: found.reasons,
            raised_at: now,
            decided_by: Vec::new(),
            was_confirmed: false,
        }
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

    /// One person can always confirm, as that only ever holds a case back.
    pub fn decide(&mut self, verdict: Verdict, by: Signature, needs_two: bool) -> Result<(), Refusal> {
        use HitStatus::{AwaitingSecond, Cleared, Confirmed, Lapsed};
        let status = match (verdict, self.status) {
            (_, Lapsed) | (Verdict::Clear, Cleared) | (Verdict::Confirm, Confirmed) => {
                return Err(ErrorCode::INVALID_TRANSITION.because(format!("The hit is already {}.", self.status)));
            }
            (Verdict::Confirm, _) => Confirmed,
            (Verdict::Clear, AwaitingSecond) if needs_two && self.decided_by.iter().any(|first| first.id == by.id) => {
                return Err(
                    SECOND_PERSON_REQUIRED.because("You have cleared this hit. Someone else must clear it too.")
                );
            }
            (Verdict::Clear, AwaitingSecond) => Cleared,
            (Verdict::Clear, _) if needs_two => AwaitingSecond,
            (Verdict::Clear, _) => Cleared,
        };
        if (self.status, status) != (AwaitingSecond, Cleared) {
            self.decided_by.clear();
        }
        self.decided_by.push(by);
        self.was_confirmed = status == Confirmed || (status == AwaitingSecond && self.is_confirmed());
        self.status = status;
        Ok(())
    }
}
