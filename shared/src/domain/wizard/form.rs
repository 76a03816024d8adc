//! The questions. Which of them apply follows from the country, the business type and earlier answers.

use super::{Answers, ConsentText, FieldKind as Kind, Question, covers, path};
use crate::domain::{
    country::{self, BankScheme, Rules},
    field::{Country, tax::Holder},
    ownership::CompanyKind,
};

pub const MOST_PEOPLE: usize = 10;
pub const MOST_COMPANIES: usize = 20;
pub const MOST_HOLDINGS: usize = 50;

crate::choice! {
    pub enum BusinessType {
        SoleProprietor = "sole_proprietor",
        Partnership = "partnership",
        Llc = "llc",
        Corporation = "corporation",
        Nonprofit = "nonprofit",
        /// A Vietnamese household business.
        Household = "household",
    }
}

impl BusinessType {
    /// Whether the business and its owner are one in law.
    pub fn is_individual(self) -> bool {
        matches!(self, Self::SoleProprietor | Self::Household)
    }
}

const KYC_CONSENT: ConsentText = ConsentText {
    version: "kyc_consent_v1",
    text: "I agree, for myself and with the permission of everyone listed, that these details and documents may be used \
           to verify our identities and be checked against sanctions and other watch lists.",
};

const OWN_CONSENT: ConsentText = ConsentText {
    version: "owner_consent_v1",
    text: "I am the person named here. I agree that these details and documents may be used to verify my identity and \
           be checked against sanctions and other watch lists.",
};

const ATTESTATION: ConsentText = ConsentText {
    version: "attestation_v1",
    text: "I am authorised to apply for this business. The answers are accurate and complete, and name everyone who \
           owns 25% or more of it.",
};

impl Question {
    fn required(&mut self, required: bool) -> &mut Self {
        self.required = required;
        self
    }

    fn optional(&mut self) -> &mut Self {
        self.required(false)
    }

    fn when(&mut self, applies: bool) -> &mut Self {
        self.applies = applies;
        self
    }
}

/// Every question, in the order that it is shown.
pub struct Form {
    questions: Vec<Question>,
    country: Option<Country>,
    holder: Holder,
}

impl Form {
    pub fn of(answers: &Answers) -> Self {
        let holder = answers.holder();
        let mut form = Self { questions: Vec::new(), country: answers.parsed(path::COUNTRY), holder };
        let is_individual = holder == Holder::Person;
        form.business(answers, is_individual);
        form.owners(answers);
        form.ask(path::KYC_CONSENT, Kind::Consent).consent = Some(KYC_CONSENT);
        form.bank(answers);
        form.products();
        form.documents(answers, is_individual);
        form.own(answers);
        form.ask(path::EXPLANATION, Kind::Text)
            .optional()
            .when(!answers.requests.is_empty() || answers.opening.is_some());
        form.ask(path::ATTESTED, Kind::Consent).consent = Some(ATTESTATION);
        for question in &mut form.questions {
            question.applies &= answers.asks(&question.path);
            question.is_inherited = answers.is_inherited(&question.path);
        }
        form
    }

    /// The questions that apply.
    pub fn questions(&self) -> impl Iterator<Item = &Question> {
        self.questions.iter().filter(|question| question.applies)
    }

    /// Also those that do not apply.
    pub(super) fn every_question(&self) -> impl Iterator<Item = &Question> {
        self.questions.iter()
    }

    /// A question, whether it applies or not.
    pub fn find(&self, path: &str) -> Option<&Question> {
        self.questions.iter().find(|question| question.path == path)
    }

    pub fn has_any_under(&self, group: &str) -> bool {
        self.questions().any(|question| covers(group, &question.path))
    }

    /// Whether a group has any question, whether it applies or not.
    pub fn knows(&self, group: &str) -> bool {
        self.questions.iter().any(|question| covers(group, &question.path))
    }

    fn rules(&self) -> &'static Rules {
        rules(self.country)
    }

    fn ask(&mut self, path: impl Into<String>, kind: Kind) -> &mut Question {
        let (path, country) = (path.into(), self.country);
        self.questions.push_mut(Question {
            path,
            kind,
            required: true,
            applies: true,
            country,
            holder: self.holder,
            is_inherited: false,
            options: &[],
            consent: None,
            own: None,
        })
    }

    fn business(&mut self, answers: &Answers, is_individual: bool) {
        let rules = self.rules();
        let types = match self.country {
            Some(Country::VN) => BusinessType::NAMES,
            _ => &BusinessType::NAMES[..BusinessType::Household as usize],
        };
        let registration = match self.country.map(Country::federal) {
            Some(Country::SA) => Kind::SaudiCr,
            // Nine digits may be a sole proprietor's EIN or their SSN, so both are kept secret.
            _ if is_individual => Kind::PersonalTaxId,
            Some(Country::US) => Kind::Ein,
            Some(Country::VN) => Kind::VietnameseTaxCode,
            _ => Kind::RegistrationNumber,
        };
        let has_vat_number = self.has_vat_number(answers);
        self.ask(path::COUNTRY, Kind::Country);
        self.ask(path::TYPE, Kind::Choice).options = types;
        self.ask(path::LEGAL_NAME, Kind::CompanyName);
        self.ask(path::LEGAL_NAME_AR, Kind::ArabicName)
            .required(rules.needs_arabic_name)
            .when(rules.needs_arabic_name || answers.was_given(path::LEGAL_NAME_AR));
        self.ask(path::DBA, Kind::CompanyName).optional();
        self.ask(path::REGISTRATION_NUMBER, registration);
        self.ask(path::VAT_NUMBER, Kind::VatNumber)
            .optional()
            .when(has_vat_number || answers.was_given(path::VAT_NUMBER));
        self.ask(path::PHONE, Kind::Phone).optional();
        self.address(path::ADDRESS, self.country);
    }

    /// Whether a stored answer is to a question that a US territory is no longer asked.
    fn keeps(&self, answers: &Answers, path: &str) -> bool {
        self.country.is_some_and(|country| country != country.federal()) && answers.is_inherited(path)
    }

    fn has_vat_number(&self, answers: &Answers) -> bool {
        self.rules().has_vat_number || self.keeps(answers, path::VAT_NUMBER)
    }

    fn address(&mut self, group: &str, country: Option<Country>) {
        self.ask(format!("{group}.line1"), Kind::Line);
        self.ask(format!("{group}.line2"), Kind::Line).optional();
        self.ask(format!("{group}.city"), Kind::Line);
        self.ask(format!("{group}.region"), Kind::Line).required(rules(country).needs_region).country = country;
        self.ask(format!("{group}.postal_code"), Kind::PostalCode).required(rules(country).needs_postal_code).country =
            country;
    }

    fn owners(&mut self, answers: &Answers) {
        for share in answers.structure().people(answers.regime()) {
            let (person, first) = (format!("{}.{}", path::PEOPLE, share.id), self.questions.len());
            self.person(answers, &person);
            let has_link = answers.links.contains_key(&share.id);
            if has_link {
                self.ask(format!("{person}.consent"), Kind::Consent).consent = Some(OWN_CONSENT);
            }
            // Of a small holder, only what staff ask for is due. What was given already stays in sight.
            let details = self.questions[first..].iter_mut().filter(|it| path::detail_of(&it.path).is_some());
            for question in details.filter(|_| !share.needs_identity) {
                let mut requested = answers.requests().filter(|it| path::detail_of(&it.field).is_some());
                if !requested.any(|it| covers(&it.field, &question.path)) {
                    question.required = false;
                    question.applies &= has_link || answers.has(&question.path);
                }
            }
        }
        for id in answers.companies() {
            let at = |name: &str| format!("{}.{id}.{name}", path::COMPANIES);
            let is_state = answers.parsed(&at("kind")) == Some(CompanyKind::State);
            self.ask(at("legal_name"), Kind::CompanyName);
            self.ask(at("kind"), Kind::Choice).optional().options = CompanyKind::NAMES;
            self.ask(at("country"), Kind::Country);
            self.ask(at("registration_number"), Kind::RegistrationNumber).required(!is_state).country =
                answers.parsed(&at("country"));
        }
        for id in answers.holdings() {
            for (name, kind) in [("owner", Kind::Line), ("of", Kind::Line), ("percent", Kind::Percent)] {
                self.ask(format!("{}.{id}.{name}", path::HOLDINGS), kind);
            }
        }
    }

    fn person(&mut self, answers: &Answers, person: &str) {
        let at = |name: &str| format!("{person}.{name}");
        let has_passport = answers.text(&at("id_type")).is_some_and(|text| text.eq_ignore_ascii_case("passport"));
        let (id_types, home_id): (&[&str], _) = match self.country.map(Country::federal) {
            Some(Country::US) => (&["ssn", "passport"], Kind::Ssn),
            _ => (&["national_id", "passport"], Kind::NationalId),
        };
        self.ask(at("full_name"), Kind::Name);
        self.ask(at("birth_date"), Kind::Date);
        self.ask(at("nationality"), Kind::Country).required(has_passport);
        self.ask(at("title"), Kind::Line).optional();
        let has_holding = path::member(path::PEOPLE, person).is_some_and(|id| !answers.holdings_with(id).is_empty());
        self.ask(at("ownership_percent"), Kind::Percent)
            .required(!has_holding && !answers.flag(&at("is_control_person")));
        self.ask(at("is_control_person"), Kind::Flag).optional();
        self.ask(at("address.country"), Kind::Country).optional();
        self.address(&at("address"), answers.parsed(&at("address.country")).or(self.country));
        self.ask(at("id_type"), Kind::Choice).optional().options = id_types;
        self.ask(at("id_number"), if has_passport { Kind::Passport } else { home_id });
        self.ask(at("id_expires_on"), Kind::ExpiryDate).optional();
        self.ask(at("id_document"), Kind::File);
        self.ask(at("id_document_back"), Kind::File).optional().when(!has_passport);
    }

    fn bank(&mut self, answers: &Answers) {
        let is_kept = self.keeps(answers, path::IBAN) || self.keeps(answers, path::BANK_CODE);
        let scheme = if is_kept { BankScheme::International } else { self.rules().bank };
        let is_open = scheme == BankScheme::International;
        // Where either form will do, the IBAN is asked for until the applicant starts on the other.
        let by_number = match scheme {
            BankScheme::Aba | BankScheme::Domestic => true,
            BankScheme::Iban => false,
            BankScheme::International => {
                !answers.has(path::IBAN) && (answers.has(path::ACCOUNT_NUMBER) || answers.has(path::BANK_CODE))
            }
        };
        let bank_country = if answers.has(path::IBAN) { answers.iban_country() } else { self.country };
        self.ask(path::ACCOUNT_HOLDER, Kind::Name);
        self.ask(path::BANK_NAME, Kind::Name).required(scheme == BankScheme::Domestic);
        self.ask(path::IBAN, Kind::Iban).required(!by_number).when(is_open || !by_number);
        self.ask(path::ROUTING_NUMBER, Kind::RoutingNumber).when(scheme == BankScheme::Aba);
        self.ask(path::BANK_CODE, Kind::BankCode).required(by_number).when(is_open).country = bank_country;
        self.ask(path::ACCOUNT_NUMBER, Kind::AccountNumber).required(by_number).when(is_open || by_number);
        self.ask(path::BANK_PROOF, Kind::File);
    }

    /// Each comes last in its step.
    fn own(&mut self, answers: &Answers) {
        for own in &answers.own.questions {
            let place = self.questions.iter().rposition(|question| covers(own.step.as_str(), &question.path));
            let applies = !answers.own.skipped.contains(&own.path());
            self.ask(own.path(), own.field_kind()).required(own.required).when(applies).own =
                Some(Box::new(own.clone()));
            self.questions[place.map_or(0, |last| last + 1)..].rotate_right(1);
        }
    }

    fn products(&mut self) {
        // A market stall has no website.
        self.ask(path::WEBSITE, Kind::Website).optional();
        self.ask("products.description", Kind::Text);
        self.ask(path::MCC, Kind::Mcc);
        self.ask(path::MONTHLY_VOLUME, Kind::Money);
        self.ask(path::AVERAGE_TICKET, Kind::Money);
    }

    fn documents(&mut self, answers: &Answers, is_individual: bool) {
        let rules = self.rules();
        self.ask(path::REGISTRATION_DOCUMENT, Kind::File).required(!is_individual || rules.registers_individuals);
        self.ask(path::REGISTRATION_EXPIRY, Kind::ExpiryDate).optional();
        let has_vat_number = self.has_vat_number(answers);
        self.ask(path::VAT_DOCUMENT, Kind::File).required(answers.has(path::VAT_NUMBER)).when(has_vat_number);
        for path in answers.extra_documents.keys() {
            self.ask(path, Kind::File).optional();
        }
    }
}

impl Answers {
    pub fn holder(&self) -> Holder {
        match self.parsed(path::TYPE).map(BusinessType::is_individual) {
            Some(true) => Holder::Person,
            Some(false) => Holder::Company,
            None => Holder::Unknown,
        }
    }

    /// An answer in its cleaned form, if it applies and is valid.
    pub fn cleaned(&self, form: &Form, path: &str) -> Option<String> {
        form.find(path).filter(|question| question.applies)?.check(self.text(path)?).ok()
    }
}

fn rules(country: Option<Country>) -> &'static Rules {
    country.map_or(&country::GENERAL, country::rules)
}
