//! What each review stage records.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    document::Document,
    field::{Code, Text, Website, digits},
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct KycReview {
    pub verified: bool,
    pub notes: Option<Text>,
    pub at: Time,
}

crate::choice! {
    pub enum Finding { Clear = "clear", Hit = "hit" }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Screening {
    pub sanctions: Finding,
    pub pep: Finding,
    pub risk_score: u8,
    /// Required to clear an earlier hit.
    pub reason: Option<Text>,
    pub at: Time,
}

impl Screening {
    pub fn is_clear(&self) -> bool {
        (self.sanctions, self.pep) == (Finding::Clear, Finding::Clear)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Contract {
    pub template: Option<Code>,
    pub signed_copy: SignedCopy,
    pub signed_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SignedCopy {
    Uploaded(Document),
    /// Held elsewhere, such as by an e-signature service. Gangway never fetches it.
    Linked(Website),
}

/// The merchant discount rate.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Mdr {
    pub tier: Code,
    pub fees: BTreeMap<String, Fee>,
}

/// One term of a fee schedule. Each platform prices in its own way, so Gangway keeps any terms that are possible.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Fee {
    Flag(bool),
    Whole(u64),
    Decimal(f64),
    Text(String),
    List(Vec<Fee>),
    Group(BTreeMap<String, Fee>),
    Empty(()),
}

impl Fee {
    pub fn has_negative(&self) -> bool {
        match self {
            Self::Decimal(amount) => *amount < 0.0,
            Self::List(fees) => fees.iter().any(Self::has_negative),
            Self::Group(fees) => fees.values().any(Self::has_negative),
            _ => false,
        }
    }

    /// Whether a share in it is below nothing or above the whole. A term is a share by its name, such as
    /// `card_percent` or `madaBps`, by that of the group whose `whole` it is given, or by a percent sign in its text.
    pub fn has_impossible_share(&self, name: &str, whole: Option<f64>) -> bool {
        let words = words_of(name);
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
        let whole = match whole {
            _ if has(&["cap", "fixed", "flat", "amount", "minor", "cents", "volume", "threshold"]) => None,
            _ if has(&["bps", "bp", "basis"]) => Some(10_000.0),
            _ if has(&["percent", "percentage", "percents", "pct"]) || name.contains('%') => Some(100.0),
            inherited => inherited,
        };
        let is_outside = |share: f64, whole: Option<f64>| whole.is_some_and(|whole| !(0.0..=whole).contains(&share));
        match self {
            Self::Whole(share) => is_outside(*share as f64, whole),
            Self::Decimal(share) => is_outside(*share, whole),
            Self::Text(text) => {
                let (number, whole) = text.split_once(['%', '٪']).map_or((&**text, whole), |(it, _)| (it, Some(100.0)));
                // `digits` drops dashes, and a minus sign with them.
                let parts: Vec<String> = number.split('-').map(digits).collect();
                parts.join("-").replace([',', '٫'], ".").parse().is_ok_and(|share| is_outside(share, whole))
            }
            Self::List(fees) => fees.iter().any(|fee| fee.has_impossible_share("", whole)),
            Self::Group(fees) => fees.iter().any(|(name, fee)| fee.has_impossible_share(name, whole)),
            Self::Flag(_) | Self::Empty(()) => false,
        }
    }

    pub fn depth(&self) -> usize {
        match self {
            Self::List(fees) => 1 + fees.iter().map(Self::depth).max().unwrap_or(0),
            Self::Group(fees) => 1 + fees.values().map(Self::depth).max().unwrap_or(0),
            _ => 0,
        }
    }
}

/// The words of a name in snake, kebab or camel case.
fn words_of(name: &str) -> Vec<String> {
    let (mut spaced, mut follows_lower) = (String::new(), false);
    for letter in name.chars() {
        if follows_lower && letter.is_uppercase() {
            spaced.push(' ');
        }
        follows_lower = letter.is_lowercase();
        spaced.extend(letter.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphabetic()).map(str::to_owned).collect()
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Rejection {
    /// The applicant is told this.
    pub reason: Text,
    pub reason_code: Code,
}

/// The documents that an owner sends after provisioning.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SetupKyc {
    pub cr: Document,
    pub vat: Option<Document>,
    pub submitted_at: Time,
    pub review: Option<KycReview>,
}
