//! The values that tie one application to another.

use serde::{Deserialize, Serialize};

use crate::domain::{
    application::Application,
    id::ApplicationId,
    sealed::TaxNumber,
    wizard::{Answers, path},
};

crate::choice! {
    pub enum RepeatKind { TaxId = "tax_id", BankAccount = "bank_account", OwnerId = "owner_id", Document = "document" }
}

/// A value of an application, before it is hashed. No secret is in it: those stand as their own keyed hashes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Identifier {
    pub kind: RepeatKind,
    pub field: String,
    pub value: String,
    /// An EIN, which another case holds sealed if it was typed there without its dash.
    pub sealed_elsewhere: Option<String>,
}

/// An application once gave the value with this keyed hash. It stays when the answer is changed.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Sighting {
    pub fingerprint: String,
    pub application: ApplicationId,
    pub field: String,
}

impl Identifier {
    pub fn of_person(fingerprint: &str) -> String {
        format!("person {fingerprint}")
    }

    /// Short account numbers repeat between banks, so the bank is part of the value. An IBAN holds its own.
    pub fn of_account(field: &str, answers: &Answers) -> Option<Self> {
        let account = answers.bank_account()?;
        let bank = account.bank_code.filter(|_| !answers.has(path::IBAN)).unwrap_or_default();
        let value = format!("account {bank} {}", account.number.fingerprint);
        Some(Self { kind: RepeatKind::BankAccount, field: field.to_owned(), value, sealed_elsewhere: None })
    }
}

impl Application {
    pub fn identifiers(&self) -> Vec<Identifier> {
        let business = &self.business;
        let identifier =
            |kind, field: &str, value| Identifier { kind, field: field.to_owned(), value, sealed_elsewhere: None };
        // A sole proprietor's tax id is the same value as that person's id in another case.
        let personal = Identifier::of_person;
        let mut all = Vec::new();
        for (field, number) in path::TAX_NUMBERS.into_iter().zip([&business.registration_number, &business.vat_number])
        {
            all.extend(number.as_ref().map(|number| match number {
                TaxNumber::Personal(protected) => {
                    identifier(RepeatKind::TaxId, field, personal(&protected.fingerprint))
                }
                _ => Identifier {
                    sealed_elsewhere: business.country.is_american().then(|| number.shown()),
                    ..identifier(
                        RepeatKind::TaxId,
                        field,
                        format!("tax {} {}", business.country.federal(), number.key()),
                    )
                },
            }));
        }
        all.extend(Identifier::of_account("bank", &self.answers));
        for person in self.answers.persons() {
            let field = format!("{}.{}.id_number", path::PEOPLE, person.id);
            // Last four digits alone have no tail, and thousands of people share them.
            let whole = person.id_number.filter(|number| !number.tail.is_empty());
            all.extend(whole.map(|number| identifier(RepeatKind::OwnerId, &field, personal(&number.fingerprint))));
        }
        for (field, document) in self.case_documents() {
            all.push(identifier(RepeatKind::Document, &field, format!("document {}", document.sha256)));
        }
        all
    }
}
