//! One question, and the check of its answer.

use super::FieldKind;
use crate::domain::{field::Country, parse::Invalid};

/// Words that an applicant agrees to. A change of wording takes a new version.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ConsentText {
    pub version: &'static str,
    pub text: &'static str,
}

#[derive(Debug, Clone)]
pub struct Question {
    pub path: String,
    pub kind: FieldKind,
    pub required: bool,
    /// One that does not apply can still be answered, since steps are filled in any order, but counts for nothing.
    pub applies: bool,
    /// Whose rules check the answer.
    pub country: Option<Country>,
    pub options: &'static [&'static str],
    pub consent: Option<ConsentText>,
}

impl Question {
    pub(super) fn check(&self, text: &str) -> Result<String, Invalid> {
        self.kind.check(text, self.country, self.options)
    }
}
