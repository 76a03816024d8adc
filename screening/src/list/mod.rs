//! Sanctions lists and the operator's own, read whole or not at all.

mod csl;
mod eu;
mod file;
mod gather;
mod headings;
mod listing;
mod numbers;
mod ofac;
mod opensanctions;
pub(crate) mod own;
mod stored;
#[cfg(test)]
mod tests;
mod uk;
mod un;
mod values;

pub use file::{Contents, File, Format, Layout, join, join_listings};
pub(crate) use gather::Gather;
pub use listing::{IdKind, Identifier, Listing, normalize_number};
use serde::{Deserialize, Serialize};
pub use stored::{from_json, to_json};

use crate::birth::Born;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum EntryKind {
    Person,
    Company,
    /// A ship or an aircraft.
    Craft,
    /// The list does not say, so the entry is tried as a person and as a company.
    Unstated,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Alias {
    pub name: String,
    /// The publisher marks it as too vague to identify anyone alone.
    pub weak: bool,
}

/// One listed party.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// The list's own id: OFAC's entity number, the UN's `DATAID`, or the `id` column.
    pub id: String,
    pub kind: EntryKind,
    pub name: String,
    pub aliases: Vec<Alias>,
    pub born: Vec<Born>,
    /// The sanctions programme, or the operator's reason for listing.
    pub program: String,
    pub remarks: String,
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
