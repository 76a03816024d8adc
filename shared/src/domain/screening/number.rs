//! A party's passport, national id, registration or tax number, as far as screening may know it.

use screening::list::normalize_number;
use serde::Serialize;

use crate::domain::{
    field::{Country, mask},
    sealed::{Protected, TaxNumber},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Number {
    /// A sealed number's keyed hash, or a public one's letters and digits.
    value: String,
    is_sealed: bool,
    pub issuer: Option<Country>,
    pub masked: String,
}

impl Number {
    pub(super) fn sealed(number: &Protected, issuer: Option<Country>) -> Self {
        Self { value: number.fingerprint.clone(), is_sealed: true, issuer, masked: number.masked() }
    }

    pub(super) fn of_business(number: &TaxNumber, issuer: Country) -> Self {
        if let TaxNumber::Personal(protected) = number {
            return Self::sealed(protected, Some(issuer));
        }
        Self::public(&number.shown(), Some(issuer))
    }

    pub(super) fn public(number: &str, issuer: Option<Country>) -> Self {
        let value = normalize_number(number);
        Self { masked: mask(&value), value, is_sealed: false, issuer }
    }

    /// `hash` is the one that sealed numbers were stored under.
    pub(super) fn key(&self, hash: impl Fn(&str) -> String) -> String {
        if self.is_sealed { self.value.clone() } else { hash(&self.value) }
    }

    pub fn is_sealed_as(&self, key: &str) -> bool {
        self.is_sealed && self.value == key
    }
}
