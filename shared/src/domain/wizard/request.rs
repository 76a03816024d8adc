//! What staff can ask an applicant to correct or supply.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

crate::choice! {
    /// The kind of fault that staff found.
    #[derive(Default)]
    pub enum RequestCode {
        #[default]
        InformationRequested = "information_requested",
        Missing = "missing",
        Mismatch = "mismatch",
        Unreadable = "unreadable",
        Expired = "expired",
    }
}

/// One thing that staff want corrected or supplied.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "InformationRequest")]
pub struct Request {
    /// A field, a group of fields such as `business.address`, or a new `documents.<name>`.
    pub field: String,
    pub code: RequestCode,
    pub reason: String,
    /// What to call a new document.
    pub label: Option<String>,
}

impl Request {
    /// For an applicant who takes over a request that was someone else's to read. Its words may quote their details.
    pub(super) fn without_reason(self) -> Self {
        Self { reason: "is asked for again".to_owned(), ..self }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Asked {
    pub request: Request,
    pub version: u64,
}

/// How much of a live business's answers its owners may change.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    Asked,
    /// For a change of their own or a periodic review. They attest anew.
    Whole,
}
