//! Values that are stored encrypted.

use std::{
    collections::{BTreeSet, HashMap},
    fmt,
};

use serde::{Deserialize, Serialize};

use super::{
    country,
    field::{
        Country, digits, is_masked, mask, register,
        tax::{Holder, is_grouped_as_ein},
    },
    parse::Invalid,
};

/// Ciphertext, written `sealed.<ring>.<key id>.<base64url of nonce, text and tag>`. Only the vault opens it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Sealed(pub String);

/// An SSN, personal id or bank number as it is stored.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Protected {
    pub sealed: Sealed,
    /// The last four characters, or nothing when the value is so short that they would give it away.
    pub tail: String,
    /// A keyed hash, equal for equal values of one kind.
    pub fingerprint: String,
}

impl Protected {
    pub const MASK: &'static str = "••••";

    pub fn masked(&self) -> String {
        format!("{}{}", Self::MASK, self.tail)
    }
}

/// A number that a business is registered or taxed under, which may be a person's own id.
///
/// It is made only from typed text, by the country's rules. One that may be personal cannot be stored until it is sealed.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TaxNumber {
    /// A company's number, which is on public record.
    Public(Clear),
    Personal(Protected),
    /// Waits for `Store::seal`. It does not serialize, so a transaction that holds one fails.
    #[serde(skip)]
    Unsealed(Clear),
}

/// A number's text. An EIN is kept with its dash, which tells it from nine digits that were stored unjudged.
#[derive(Clone, Serialize, Deserialize)]
pub struct Clear(String);

impl Clear {
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Clear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Protected::MASK)
    }
}

impl TaxNumber {
    pub fn registration(country: Country, holder: Holder, typed: &str) -> Result<Self, Invalid> {
        Ok(Self::judge(country, holder, typed, country::registration_number(country, typed)?))
    }

    pub fn vat(country: Country, holder: Holder, typed: &str) -> Result<Self, Invalid> {
        Ok(Self::judge(country, holder, typed, country::vat_number(country, typed)?))
    }

    /// An answer that the wizard has cleaned, and would have sealed if it were personal.
    pub(super) fn answered(country: Country, cleaned: String) -> Self {
        Self::judge(country, Holder::Company, "", cleaned)
    }

    fn judge(country: Country, holder: Holder, typed: &str, mut cleaned: String) -> Self {
        if country::rules(country).may_be_personal(typed, holder) {
            return Self::Unsealed(Clear(cleaned));
        }
        if country.is_american() && cleaned.len() == 9 && cleaned.bytes().all(|byte| byte.is_ascii_digit()) {
            cleaned.insert(2, '-');
        }
        Self::Public(Clear(cleaned))
    }

    /// Judges a number that was stored without regard to its holder. An EIN with its dash has been judged.
    pub fn guard(&mut self, country: Country, holder: Holder) {
        if matches!(self, Self::Public(clear) if !is_grouped_as_ein(&clear.0)) {
            self.judge_again(country, holder);
        }
    }

    /// For a new holder. Nine digits passed as an EIN only because a company gave them.
    pub fn judge_again(&mut self, country: Country, holder: Holder) {
        if matches!(self, Self::Public(clear) if country::rules(country).may_be_personal(&clear.0, holder)) {
            *self = Self::Unsealed(Clear(self.shown()));
        }
    }

    /// Marks for sealing every copy of a number that is marked, and gives the digits of those.
    pub fn guard_copies(numbers: &mut [&mut Self]) -> BTreeSet<String> {
        let marked =
            |number: &&mut Self| if let Self::Unsealed(clear) = number { Some(digits(&clear.0)) } else { None };
        let personal: BTreeSet<_> = numbers.iter().filter_map(marked).collect();
        for number in numbers {
            if let Self::Public(clear) = number
                && personal.contains(&digits(&clear.0))
            {
                **number = Self::Unsealed(clear.clone());
            }
        }
        personal
    }

    pub fn shown(&self) -> String {
        match self {
            Self::Public(Clear(number)) if is_grouped_as_ein(number) && number.len() == 10 => digits(number),
            Self::Public(Clear(number)) => number.clone(),
            Self::Personal(protected) => protected.masked(),
            Self::Unsealed(Clear(number)) => mask(number),
        }
    }

    /// What a public number is compared by, however its court's name is spaced or capitalised.
    pub fn key(&self) -> String {
        register::key(&self.shown())
    }

    /// Whether a form has only sent back what it was shown.
    pub fn is_sent_back(&self, typed: &str) -> bool {
        is_masked(typed) || typed.trim() == self.shown()
    }
}

/// A number that is sealed twice is still the same number.
impl PartialEq for TaxNumber {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Personal(one), Self::Personal(other)) => one.fingerprint == other.fingerprint,
            (Self::Public(_), Self::Public(_)) => self.key() == other.key(),
            (Self::Unsealed(one), Self::Unsealed(other)) => one.0 == other.0,
            _ => false,
        }
    }
}

/// The stored form of a VAT number, in which a public one is bare text.
pub(super) mod bare {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Clear, TaxNumber};

    pub fn serialize<S: Serializer>(number: &Option<TaxNumber>, serializer: S) -> Result<S::Ok, S::Error> {
        match number {
            Some(TaxNumber::Public(clear)) => clear.serialize(serializer),
            _ => number.serialize(serializer),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<TaxNumber>, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Stored {
            Bare(Clear),
            Tagged(TaxNumber),
        }
        Ok(Option::deserialize(deserializer)?.map(|stored| match stored {
            Stored::Bare(clear) => TaxNumber::Public(clear),
            Stored::Tagged(number) => number,
        }))
    }
}

/// The encrypted form of each account number in a save, by its cleaned text. The store fills it, as the rules do no I/O.
#[derive(Default)]
pub struct Secrets(pub HashMap<String, Protected>);

impl Secrets {
    pub fn protected(&self, number: &str) -> Result<Protected, Invalid> {
        self.0.get(number).cloned().ok_or_else(|| Invalid::new("invalid_number", "cannot be read as a number"))
    }
}
