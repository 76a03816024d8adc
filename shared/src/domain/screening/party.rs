//! The names of a case and of its live business, as they are looked for.

use schemars::JsonSchema;
use screening::{Kind, Query, Subject, birth::Born};
use serde::Serialize;

use super::number::Number;
use crate::domain::{
    application::{Application, Status},
    digest::digest,
    field::{ArabicName, Country, Date, Name, fold},
    founding::HEADQUARTER,
    id::MerchantId,
    lifecycle::Lifecycle,
    merchant::{Merchant, finance::FinanceAccountKind},
    organization::Organization,
    user::User,
    wizard::path,
};

const COMPANY: &[Kind] = &[Kind::Company];
const PERSON: &[Kind] = &[Kind::Person];
const EITHER: &[Kind] = &[Kind::Company, Kind::Person];

crate::choice! {
    pub enum PartyRole {
        Business = "business",
        Contact = "contact",
        /// An owner in the answers, or by grant.
        Owner = "owner",
        /// A company through which the business is owned.
        HoldingCompany = "holding_company",
        AccountHolder = "account_holder",
        /// A merchant's legal or trading name.
        Merchant = "merchant",
    }
}

/// Where a name was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Case,
    /// The organization, its owners, or the bank account that they have asked for.
    Business,
    Merchant(MerchantId),
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "ScreenedParty")]
pub struct Party {
    pub role: PartyRole,
    /// A business may have a legal, an Arabic and a trading name.
    pub names: Vec<String>,
    pub birth_date: Option<Date>,
    /// Changes whenever anything that identifies the party does.
    pub digest: String,
    #[serde(skip)]
    pub source: Source,
    #[serde(skip)]
    kinds: &'static [Kind],
    /// A person's nationality, or where a business is registered.
    #[serde(skip)]
    pub(super) country: Option<Country>,
    #[serde(skip)]
    pub(super) numbers: Vec<Number>,
    /// Its id on the owners step.
    #[serde(skip)]
    pub(super) listed_as: Option<String>,
}

impl Party {
    fn new(role: PartyRole, names: Vec<String>, birth_date: Option<Date>, identity: impl Serialize) -> Self {
        let kinds = match role {
            PartyRole::Business | PartyRole::HoldingCompany | PartyRole::Merchant => COMPANY,
            PartyRole::Contact | PartyRole::Owner => PERSON,
            PartyRole::AccountHolder => EITHER,
        };
        let digest = digest(&(role, &names, &birth_date, identity));
        let (source, numbers) = (Source::Case, Vec::new());
        Self { digest, role, names, birth_date, source, kinds, country: None, numbers, listed_as: None }
    }

    fn named(role: PartyRole, name: &Name, source: Source) -> Self {
        Self { source, ..Self::new(role, vec![name.to_string()], None, ()) }
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.names.iter().any(|own| fold(own) == fold(name))
    }

    /// Whether it only carries a merchant's numbers. Another party stands for the name.
    pub fn is_numbers_only(&self) -> bool {
        self.kinds.is_empty()
    }

    pub fn has_sealed(&self, key: &str) -> bool {
        self.numbers.iter().any(|number| number.is_sealed_as(key))
    }

    /// A search for each of its names, as each kind that it may be. `hash` keys a number as sealed ones are keyed.
    pub fn queries(&self, hash: impl Fn(&str) -> String) -> Vec<(&str, Query)> {
        let born = self.birth_date.as_ref().and_then(|date| Born::parse(date.as_str()).ok());
        let listed = |country: Option<Country>| screening::Country::parse(&country?.to_string());
        let numbers: Vec<_> = self.numbers.iter().map(|number| (number.key(&hash), listed(number.issuer))).collect();
        let query = |name: &str, kind| {
            let subject = Subject { name: name.to_owned(), kind, born };
            Query::new(subject).countries(listed(self.country)).identifiers(numbers.clone())
        };
        if self.is_numbers_only() {
            return vec![(&self.names[0], query("", Kind::Company))];
        }
        let each = self.names.iter().flat_map(|name| self.kinds.iter().map(move |kind| (name.as_str(), *kind)));
        each.map(|(name, kind)| (name, query(name, kind))).collect()
    }

    /// Adds this party of one name unless another stands for it, who would raise the same hit with more to go by.
    ///
    /// A business does not stand for a person of its name, nor a person for a business. Whoever stands for a payout
    /// account's holder, who may be either, is looked for as both.
    fn add_to(self, parties: &mut Vec<Self>) {
        if self.is_numbers_only() {
            if !self.numbers.iter().all(|number| parties.iter().any(|known| known.numbers.contains(number))) {
                parties.push(self);
            }
            return;
        }
        // A merchant is in only some passes, so it must not change how another party is looked for.
        let is_paid = self.role == PartyRole::AccountHolder && !matches!(self.source, Source::Merchant(_));
        let stands_for = |known: &Self| match self.role {
            PartyRole::Contact | PartyRole::Owner => {
                !matches!(known.role, PartyRole::Business | PartyRole::HoldingCompany | PartyRole::Merchant)
            }
            _ => is_paid || known.kinds.contains(&Kind::Company),
        };
        let is_namesake = |known: &Self| !known.is_numbers_only() && known.is_called(&self.names[0]);
        match parties.iter_mut().find(|known| stands_for(known) && is_namesake(known)) {
            Some(known) if is_paid => known.kinds = EITHER,
            Some(_) => {}
            None => parties.push(self),
        }
    }
}

impl Application {
    /// The names in its answers.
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
        let mut company = Party::new(PartyRole::Business, names, None, business.country);
        let numbers = business.registration_number.iter().chain(&business.vat_number);
        company.numbers = numbers.map(|number| Number::of_business(number, business.country)).collect();
        company.country = Some(business.country);
        let holder = self.answers.parsed::<Name>(path::ACCOUNT_HOLDER);
        let mut parties = Vec::from_iter(Some(company).filter(|company| !company.names.is_empty()));
        for person in self.answers.persons() {
            // A foreigner's number may be a passport from home or a residence permit from here.
            let issuer = Some(business.country).filter(|here| person.nationality.is_none_or(|home| home == *here));
            let numbers = person.id_number.iter().map(|number| Number::sealed(number, issuer)).collect();
            let identity = (person.nationality, person.id_number.map(|number| number.fingerprint));
            let owner = Party::new(PartyRole::Owner, vec![person.name.to_string()], person.birth_date, identity);
            parties.push(Party { country: person.nationality, numbers, listed_as: Some(person.id), ..owner });
        }
        for id in self.answers.companies() {
            let name = self.answers.parsed::<Name>(&format!("{}.{id}.legal_name", path::COMPANIES));
            let Some(name) = name else { continue };
            let (country, number) = self.answers.registration_of(id);
            let number = number.map(|number| Number::public(&number, country));
            let company = Party::new(PartyRole::HoldingCompany, vec![name.to_string()], None, (country, &number));
            parties.push(Party { country, numbers: Vec::from_iter(number), listed_as: Some(id.to_owned()), ..company });
        }
        for (role, name) in [(PartyRole::Contact, &self.contact.name), (PartyRole::AccountHolder, &holder)] {
            name.iter().for_each(|name| Party::named(role, name, Source::Case).add_to(&mut parties));
        }
        parties
    }

    /// The names that a live business's proposal would add, which are screened while it waits for staff.
    pub fn proposed_parties(&self) -> Vec<Party> {
        if !self.has_proposal() {
            return Vec::new();
        }
        let (mut accepted, known) = (self.clone(), self.parties());
        accepted.accept_proposal(self.status_since);
        let is_new = |party: &Party| !known.iter().any(|it| it.digest == party.digest && it.numbers == party.numbers);
        accepted.parties().into_iter().filter(is_new).map(|party| Party { source: Source::Business, ..party }).collect()
    }

    /// An application is left alone while its applicant can still change it, and once it is rejected.
    pub fn is_screened(&self) -> bool {
        self.status.is_screened()
    }
}

impl Status {
    pub fn is_screened(self) -> bool {
        !matches!(self, Self::Draft | Self::NeedsInfo | Self::Rejected | Self::Erased)
    }
}

/// A case's organization with the people behind it. Its merchants can be thousands, and come a page at a time.
pub struct LiveBusiness {
    pub organization: Organization,
    pub owners: Vec<User>,
    pub requested_holder: Option<Name>,
}

impl LiveBusiness {
    pub fn add_parties(&self, merchants: &[Merchant], parties: &mut Vec<Party>) {
        let own = self.organization.name.all().map(|name| (PartyRole::Business, name));
        let owners = self.owners.iter().flat_map(User::names).map(|name| (PartyRole::Owner, name));
        let holder = self.requested_holder.iter().map(|name| (PartyRole::AccountHolder, name));
        let business = own.chain(owners).chain(holder).map(|(role, name)| Party::named(role, name, Source::Business));
        business.chain(merchants.iter().flat_map(Merchant::parties)).for_each(|party| party.add_to(parties));
    }
}

impl User {
    /// What an owner is screened by.
    pub fn names(&self) -> Vec<&Name> {
        self.name.iter().chain(self.profile.display_name.iter().map(|name| &name.value)).collect()
    }
}

impl Merchant {
    pub fn parties(&self) -> Vec<Party> {
        if self.status == Lifecycle::Archived {
            return Vec::new();
        }
        let party = |role, name| Party::named(role, name, Source::Merchant(self.id));
        // A household's legal name is a person's.
        let legal = self.tax_identity.iter().flat_map(|identity| &identity.legal_name);
        let legal = legal.map(|name| Party { kinds: EITHER, ..party(PartyRole::Merchant, name) });
        let trading = self.name.all().filter(|name| !HEADQUARTER.contains(&name.as_str()));
        let banked = self.finance_accounts.iter().filter(|account| account.kind != FinanceAccountKind::Cash);
        let holders = banked.flat_map(|account| &account.holder).map(|name| party(PartyRole::AccountHolder, name));
        // Branches share a name, which is screened once, but each may have a number of its own.
        let numbered = self.tax_identity.iter().filter_map(|identity| {
            let name = identity.legal_name.as_ref().or(self.name.all().next())?;
            let numbers = [&identity.tax_code].into_iter().chain(&identity.vat_number);
            let numbers: Vec<_> = numbers.map(|number| Number::of_business(number, self.country)).collect();
            let party = Party::new(PartyRole::Merchant, vec![name.to_string()], None, &numbers);
            Some(Party { source: Source::Merchant(self.id), kinds: &[], numbers, ..party })
        });
        legal.chain(trading.map(|name| party(PartyRole::Merchant, name))).chain(holders).chain(numbered).collect()
    }
}
