//! An entry with all else that its list knows: numbers, nationalities and countries.

use serde::{Deserialize, Serialize};

use super::Entry;
use crate::Country;

/// Shorter numbers are shared by too many to tell anyone.
const SHORTEST_NUMBER: usize = 5;

/// It is written as its entry with more fields, so a stored [`Entry`] reads as one.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Listing {
    #[serde(flatten)]
    pub entry: Entry,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub identifiers: Vec<Identifier>,
    /// What the list calls a nationality or a citizenship.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub nationalities: Vec<Country>,
    /// Any other tie: an address, a place of birth, a flag, or the issuer of a document.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub countries: Vec<Country>,
}

impl From<Entry> for Listing {
    fn from(entry: Entry) -> Self {
        Self { entry, identifiers: Vec::new(), nationalities: Vec::new(), countries: Vec::new() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum IdKind {
    Passport,
    NationalId,
    /// A company's number in a register.
    Registration,
    Tax,
    Unstated,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Identifier {
    pub kind: IdKind,
    /// As the list writes it.
    pub number: String,
    /// Who issued it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub country: Option<Country>,
}

impl Identifier {
    /// `None` for what cannot tell anyone: a short number, a word, or a filler such as `000000`.
    pub fn new(kind: IdKind, number: &str, country: Option<Country>) -> Option<Self> {
        let plain = normalize_number(number).into_bytes();
        let tells = plain.len() >= SHORTEST_NUMBER
            && plain.iter().any(u8::is_ascii_digit)
            && plain.iter().any(|byte| *byte != plain[0]);
        tells.then(|| Self { kind, number: number.trim().to_owned(), country })
    }

    pub fn normalized(&self) -> String {
        normalize_number(&self.number)
    }
}

/// A number's letters and digits, as ASCII capitals, so that it equals itself however it is grouped.
pub fn normalize_number(number: &str) -> String {
    deunicode::deunicode(number).chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}
