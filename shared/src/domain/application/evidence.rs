//! What each review stage records.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    document::Document,
    field::{Code, Text, Website},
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

/// One term of a fee schedule. Each platform prices in its own way, so Gangway keeps the terms and does not read them.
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

    pub fn depth(&self) -> usize {
        match self {
            Self::List(fees) => 1 + fees.iter().map(Self::depth).max().unwrap_or(0),
            Self::Group(fees) => 1 + fees.values().map(Self::depth).max().unwrap_or(0),
            _ => 0,
        }
    }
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
