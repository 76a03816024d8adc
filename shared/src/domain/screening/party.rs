//! The business and the people of an application, as they are looked for.

use schemars::JsonSchema;
use screening::{Kind, Subject, birth::Born};
use serde::{Deserialize, Serialize};

use crate::domain::{
    application::{Application, Status},
    digest::digest,
    field::{ArabicName, Date, Name, fold},
    wizard::path,
};

crate::choice! {
    pub enum PartyRole { Business = "business", Contact = "contact", Owner = "owner", AccountHolder = "account_holder" }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ScreenedParty")]
pub struct Party {
    pub role: PartyRole,
    /// A business may have a legal, an Arabic and a trading name.
    pub names: Vec<String>,
    pub birth_date: Option<Date>,
    /// Changes whenever anything that identifies the party does.
    pub digest: String,
}

impl Party {
    fn new(role: PartyRole, names: Vec<String>, birth_date: Option<Date>, identity: impl Serialize) -> Self {
        Self { digest: digest(&(role, &names, &birth_date, identity)), role, names, birth_date }
    }

    pub fn subjects(&self) -> impl Iterator<Item = Subject> {
        let kinds: &[Kind] = match self.role {
            PartyRole::Business => &[Kind::Company],
            PartyRole::Contact | PartyRole::Owner => &[Kind::Person],
            PartyRole::AccountHolder => &[Kind::Company, Kind::Person],
        };
        let born = self.birth_date.as_ref().and_then(|date| Born::parse(date.as_str()).ok());
        self.names
            .iter()
            .flat_map(move |name| kinds.iter().map(move |&kind| Subject { name: name.clone(), kind, born }))
    }
}

impl Application {
    pub fn parties(&self) -> Vec<Party> {
        let business = &self.business;
        let given =
            [business.name.as_ref().map(Name::to_string), business.legal_name_ar.as_ref().map(ArabicName::to_string)];
        let answered =
            [path::LEGAL_NAME, path::DBA].map(|path| self.answers.parsed::<Name>(path).map(|name| name.to_string()));
        let mut names: Vec<String> = Vec::new();
        for name in given.into_iter().chain(answered).flatten() {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let mut parties = vec![Party::new(PartyRole::Business, names, None, business.country)];
        for person in self.answers.persons() {
            let identity = (person.nationality, person.id_number.map(|number| number.fingerprint));
            parties.push(Party::new(PartyRole::Owner, vec![person.name.to_string()], person.birth_date, identity));
        }
        // These two are mostly someone already listed, and would raise the same hit again without the birth date.
        let holder = self.answers.parsed::<Name>(path::ACCOUNT_HOLDER);
        for (role, name) in [(PartyRole::Contact, self.contact.name.clone()), (PartyRole::AccountHolder, holder)] {
            let is_new = |name: &Name| {
                parties.iter().flat_map(|party| &party.names).all(|known| fold(known) != fold(name.as_str()))
            };
            if let Some(name) = name.filter(is_new) {
                parties.push(Party::new(role, vec![name.to_string()], None, ()));
            }
        }
        parties.retain(|party| !party.names.is_empty());
        parties
    }

    /// An application is left alone while its applicant can still change it, and once it is rejected.
    pub fn is_screened(&self) -> bool {
        self.status.is_screened()
    }
}

impl Status {
    pub fn is_screened(self) -> bool {
        !matches!(self, Self::Draft | Self::NeedsInfo | Self::Rejected)
    }
}
