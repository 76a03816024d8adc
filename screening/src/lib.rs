//! Sanctions screening without I/O: reading lists, matching names, and the spreadsheet files around both.

pub mod batch;
pub mod birth;
mod country;
pub mod list;
mod matching;
mod name;
pub mod sheet;
mod xml;

pub use country::Country;
pub use matching::{
    Catalog, Comparison, Estimate, Finding, FindingCode, Hit, Index, LOWEST_THRESHOLD, Match, Query, Reason,
    ReasonCode, Selection, THRESHOLD, compare,
};

/// Whether a name is a person's or a company's. The two are read by different rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Person,
    Company,
}

impl Kind {
    /// Reads the words that people use for the two kinds in a spreadsheet.
    pub fn parse(text: &str) -> Option<Self> {
        match deunicode::deunicode(text).to_lowercase().trim_matches([' ', '.']) {
            "person" | "individual" | "natural person" => Some(Self::Person),
            "company" | "entity" | "business" | "organization" | "organisation" | "legal entity" => Some(Self::Company),
            _ => None,
        }
    }
}

/// Someone to look for in the lists.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Subject {
    pub name: String,
    pub kind: Kind,
    pub born: Option<birth::Born>,
}
