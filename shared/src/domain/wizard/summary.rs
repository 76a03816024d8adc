//! The answers as typed values, for screening and provisioning.

use serde::{Deserialize, Serialize};

use super::{Answers, Form, Value, path};
use crate::domain::{
    Time,
    document::Document,
    field::{BankCode, Country, Date, Line, Name, Phone, RoutingNumber},
    parse::Field,
    sealed::Protected,
};

/// An owner or the control person.
#[derive(Debug, Clone)]
pub struct Person {
    pub id: String,
    pub name: Name,
    pub birth_date: Option<Date>,
    pub nationality: Option<Country>,
    pub is_control_person: bool,
    pub id_number: Option<Protected>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct BankAccount {
    pub holder: Name,
    pub bank_name: Option<Name>,
    /// A routing number, SWIFT code or clearing code. An IBAN needs none.
    pub bank_code: Option<String>,
    /// The IBAN or the account number.
    pub number: Protected,
}

/// The answers that make up an account.
const BANK: [&str; 6] =
    [path::ACCOUNT_HOLDER, path::BANK_NAME, path::IBAN, path::ROUTING_NUMBER, path::BANK_CODE, path::ACCOUNT_NUMBER];

impl Answers {
    /// A form that asks for a bank account in this country, and nothing else.
    pub fn for_bank(country: Country, at: Time) -> Self {
        let mut answers = Self::given([(path::COUNTRY, Value::Text(country.to_string()))], at);
        BANK.iter().for_each(|path| answers.widen(path));
        answers
    }

    /// Takes over the account of a filled [`for_bank`](Self::for_bank) form, with its proof or with none.
    pub fn adopt_bank(&mut self, bank: &Self, version: u64, at: Time) {
        for path in BANK {
            self.widen(path);
            self.set(path, bank.get(path).cloned(), version, at);
            if let Some((ours, theirs)) = self.entries.get_mut(path).zip(bank.entries.get(path)) {
                ours.strict = theirs.strict;
            }
        }
        if bank.has(path::BANK_PROOF) {
            self.widen(path::BANK_PROOF);
        }
        self.set(path::BANK_PROOF, bank.get(path::BANK_PROOF).cloned(), version, at);
    }

    /// Adds a proof to a filled [`for_bank`](Self::for_bank) form.
    pub fn prove_bank(&mut self, proof: Document) {
        let at = proof.uploaded_at;
        self.set(path::BANK_PROOF, Some(Value::File(proof)), 1, at);
    }

    pub fn phone(&self, form: &Form) -> Option<Phone> {
        let cleaned = form.find(path::PHONE)?.check(self.text(path::PHONE)?).ok()?;
        Phone::parse(&cleaned).or_else(|_| Phone::parse_stored(None, &cleaned)).ok()
    }

    /// Everyone who has a name so far.
    pub fn persons(&self) -> Vec<Person> {
        let person = |id: &str| {
            let at = |name: &str| format!("{}.{id}.{name}", path::PEOPLE);
            Some(Person {
                id: id.to_owned(),
                name: self.parsed(&at("full_name"))?,
                birth_date: self.parsed(&at("birth_date")),
                nationality: self.parsed(&at("nationality")),
                is_control_person: self.flag(&at("is_control_person")),
                id_number: self.secret(&at("id_number")).cloned(),
            })
        };
        self.people().into_iter().filter_map(person).collect()
    }

    /// The business's address on one line, unless it is too long for one.
    pub fn business_address(&self) -> Option<Line> {
        let form = Form::of(self);
        let parts = ["line1", "line2", "city", "region", "postal_code"];
        let parts = parts.into_iter().filter_map(|name| self.cleaned(&form, &format!("{}.{name}", path::ADDRESS)));
        Line::parse(&parts.collect::<Vec<_>>().join(", ")).ok()
    }

    pub fn bank_account(&self) -> Option<BankAccount> {
        let form = Form::of(self);
        // Not `cleaned`, which would link every kind's reader, and the world's dialling rules, into whatever saves a case.
        let asked = |path: &&str| form.find(path).is_some_and(|question| question.applies);
        let routing = Some(path::ROUTING_NUMBER).filter(asked).and_then(|path| self.parsed::<RoutingNumber>(path));
        let other = Some(path::BANK_CODE).filter(asked).and_then(|path| self.parsed::<BankCode>(path));
        Some(BankAccount {
            holder: self.parsed(path::ACCOUNT_HOLDER)?,
            bank_name: self.parsed(path::BANK_NAME),
            bank_code: routing.map(|code| code.to_string()).or(other.map(|code| code.to_string())),
            number: self.secret(path::IBAN).or_else(|| self.secret(path::ACCOUNT_NUMBER))?.clone(),
        })
    }
}
