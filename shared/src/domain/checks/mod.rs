//! Automatic checks of a case. A result informs a person and can stop a rule, but refuses nothing by itself.
//!
//! The instant ones follow from the case alone. The others are requested, and a worker or the operator's server answers.

mod case;
mod check;
mod document;
mod holder;
mod instant;
mod settings;

pub use case::{CaseChecks, CheckRequestId, Requested};
pub use check::{Check, CheckCode, CheckResult, Verdict};
pub use document::PdfText;
pub use settings::{CheckSettings, MOST_OWN_CHECKS, OwnCheck};
