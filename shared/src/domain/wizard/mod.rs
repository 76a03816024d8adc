//! The six-step application form: what it asks, the answers so far, and what is left to do.
//!
//! An answer is named by a dotted path whose first part is its step, such as `business.address.city`.

mod answers;
mod autosave;
mod expiry;
mod facts;
mod form;
mod holdings;
mod kind;
mod link;
pub mod mcc;
mod own_question;
pub mod path;
mod prefill;
mod privacy;
mod proposal;
mod question;
mod questionnaire;
mod reopening;
mod request;
mod requirements;
mod summary;
#[cfg(test)]
mod tests;
mod title;
mod vocabulary;

pub use answers::{Answers, Change, Consent, Shown, Value};
pub use autosave::{APPLICATION_LOCKED, Edit, Editor, Lock, Typed, Unsealed};
pub use expiry::Expiry;
pub use form::{BusinessType, Form, MOST_COMPANIES, MOST_HOLDINGS, MOST_PEOPLE};
pub use holdings::REPEATED_PERSON;
pub use kind::FieldKind;
pub use link::{OwnerLink, OwnerLinkStatus};
pub use own_question::{OWN_GROUP, OwnOption, OwnQuestion, OwnQuestionType, Wording};
pub use proposal::{Edits, is_fixed};
pub use question::{ConsentText, Question};
pub use questionnaire::Questionnaire;
pub use reopening::LONGEST_REASON;
pub use request::{Opening, Request, RequestCode};
pub use requirements::{Finding, Requirements, StepState, StepStatus};
pub use summary::{BankAccount, Person};
pub use title::Title;
pub use vocabulary::built_in_facts;

crate::choice! {
    pub enum WizardStep {
        Business = "business",
        Owners = "owners",
        Bank = "bank",
        Products = "products",
        Documents = "documents",
        Review = "review",
    }
}

impl WizardStep {
    pub fn of(path: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|step| covers(step.as_str(), path))
    }
}

/// Whether `path` is `group` or lies inside it.
pub fn covers(group: &str, path: &str) -> bool {
    path.strip_prefix(group).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// Whether a client may name a person or an extra document this way.
fn is_label(text: &str) -> bool {
    (1..=32).contains(&text.len()) && text.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-'))
}
