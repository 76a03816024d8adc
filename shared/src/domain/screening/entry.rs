//! What a hit keeps of its entry. A case holds a hundred hits in one item, so each part is cut short.

use schemars::JsonSchema;
use screening::{
    Match,
    list::{IdKind, Identifier},
};
use serde::{Deserialize, Serialize};

use crate::domain::{digest::clip, field::mask};

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct ListedEntry {
    /// The list's own id.
    pub id: String,
    pub name: String,
    /// The first few.
    #[serde(default)]
    pub aliases: Vec<String>,
    pub birth_dates: Vec<String>,
    /// ISO 3166 codes.
    #[serde(default)]
    pub nationalities: Vec<String>,
    /// Of its addresses, birth and documents.
    #[serde(default)]
    pub countries: Vec<String>,
    /// The first few, after the one that is equal to the party's.
    #[serde(default)]
    pub identifiers: Vec<ListedNumber>,
    pub program: String,
    pub remarks: String,
}

crate::choice! {
    pub enum NumberKind {
        Passport = "passport",
        NationalId = "national_id",
        Registration = "registration",
        Tax = "tax",
        Unstated = "unstated",
    }
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct ListedNumber {
    pub kind: NumberKind,
    /// Masked where it would give away a number that the case keeps sealed.
    pub number: String,
    pub country: Option<String>,
    pub is_equal: bool,
}

impl ListedEntry {
    /// Its list gave it none, so its name and birth date stand in, and the id changes when it gains a date or a real id.
    pub(super) fn has_no_id(&self) -> bool {
        self.id.strip_prefix(&self.name).is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("))
    }

    pub(super) fn of(found: &Match, is_secret: impl Fn(&Identifier) -> bool) -> Self {
        let (listing, entry) = (found.listing, &found.listing.entry);
        let secrets: Vec<_> = listing.identifiers.iter().filter(|it| is_secret(it)).collect();
        let hidden = |text: &str| {
            secrets.iter().fold(text.to_owned(), |text, it| text.replace(&it.number, &mask(&it.normalized())))
        };
        let number = |listed: &Identifier| ListedNumber {
            kind: match listed.kind {
                IdKind::Passport => NumberKind::Passport,
                IdKind::NationalId => NumberKind::NationalId,
                IdKind::Registration => NumberKind::Registration,
                IdKind::Tax => NumberKind::Tax,
                _ => NumberKind::Unstated,
            },
            number: clip(&hidden(&listed.number), 40),
            country: listed.country.map(String::from),
            is_equal: Some(listed) == found.identifier,
        };
        let others = listing.identifiers.iter().filter(|listed| Some(*listed) != found.identifier);
        let codes = |countries: &[screening::Country]| countries.iter().take(8).map(ToString::to_string).collect();
        Self {
            id: clip(&entry.id, 120),
            name: clip(&entry.name, 200),
            aliases: entry.aliases.iter().take(5).map(|alias| clip(&alias.name, 80)).collect(),
            birth_dates: entry.born.iter().take(8).map(ToString::to_string).collect(),
            nationalities: codes(&listing.nationalities),
            countries: codes(&listing.countries),
            identifiers: found.identifier.into_iter().chain(others).take(4).map(number).collect(),
            program: clip(&entry.program, 120),
            remarks: clip(&hidden(&entry.remarks), 1000),
        }
    }
}
