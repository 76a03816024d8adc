//! One question, and the check of its answer.

use super::{FieldKind, OwnQuestion, path};
use crate::domain::{
    country,
    field::{Country, tax::Holder},
    parse::Invalid,
};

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
    pub(super) holder: Holder,
    /// Its answer was stored under looser rules, and stays valid until it is changed.
    pub(super) is_inherited: bool,
    pub options: &'static [&'static str],
    pub consent: Option<ConsentText>,
    /// Where the operator added it.
    pub own: Option<Box<OwnQuestion>>,
}

impl Question {
    pub(super) fn check(&self, text: &str) -> Result<String, Invalid> {
        let as_stored = || self.is_inherited.then(|| self.kind.check_inherited(text, self.country)).flatten();
        self.check_new(text).or_else(|invalid| as_stored().ok_or(invalid))
    }

    pub(super) fn check_new(&self, text: &str) -> Result<String, Invalid> {
        self.kind.check(text, self.country, &self.choices())
    }

    /// The values of a `choice`.
    pub fn choices(&self) -> Vec<&str> {
        self.own.as_ref().map_or_else(|| self.options.to_vec(), |own| own.values())
    }

    /// A person's id is a secret even when it is typed where a company's number belongs, or before the country is.
    pub(super) fn is_secret(&self, text: &str) -> bool {
        let is_personal = |country| country::rules(country).may_be_personal(text, self.holder);
        let may_be_personal =
            || self.country.map_or_else(|| [Country::US, Country::VN].into_iter().any(is_personal), is_personal);
        self.kind.is_sensitive() || (path::TAX_NUMBERS.contains(&&*self.path) && may_be_personal())
    }
}
