//! Scores a name against another, or against every name of a list.

mod align;
mod assess;
mod catalog;
mod distance;
mod estimate;
mod index;
mod lookup;
mod names;
mod postings;
mod search;
#[cfg(test)]
mod tests;
mod vocabulary;
mod weigh;
mod word;

pub use catalog::{Catalog, Finding, FindingCode, Match, Query, Selection};
pub use estimate::Estimate;
pub use index::{Hit, Index};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Kind, name::Name};
use assess::Assessment;

/// A score of this or more is a match.
pub const THRESHOLD: f64 = 0.8;
/// Below this a search would be incomplete, as the index passes over names that have too little in common.
pub const LOWEST_THRESHOLD: f64 = 0.7;

/// Something that raised or lowered a score.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "MatchReasonCode")]
pub enum ReasonCode {
    SameWords,
    Spelling,
    Script,
    Typo,
    Spacing,
    Initial,
    Acronym,
    NameVariant,
    WordOrder,
    ExtraWords,
    DifferentWords,
    LegalForm,
    CommonName,
    WeakAlias,
    OtherKind,
    BirthDateSame,
    BirthDateNear,
    BirthDateDifferent,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "MatchReason")]
pub struct Reason {
    pub code: ReasonCode,
    /// The words or dates concerned, if any.
    pub detail: String,
}

impl Reason {
    fn new(code: ReasonCode, detail: String) -> Self {
        Self { code, detail }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Comparison {
    /// From 0 to 1, to three places.
    pub score: f64,
    pub reasons: Vec<Reason>,
}

impl Comparison {
    pub fn is_match(&self) -> bool {
        self.score >= THRESHOLD
    }
}

/// Compares two names alone. A search also weighs birth dates and how common the name is in the list.
pub fn compare(first: &str, second: &str, kind: Kind) -> Comparison {
    let (ours, theirs) = (Name::readings(first, kind), Name::readings(second, kind));
    let assessments = ours.iter().flat_map(|a| theirs.iter().map(move |b| Assessment::of(a, b, kind)));
    match assessments.min_by(|a, b| a.doubt.total_cmp(&b.doubt)) {
        Some(best) => Comparison { score: score(best.doubt), reasons: best.reasons() },
        None => Comparison { score: 0.0, reasons: Vec::new() },
    }
}

fn score(doubt: f32) -> f64 {
    (f64::from(1.0 - doubt).clamp(0.0, 1.0) * 1000.0).round() / 1000.0
}
