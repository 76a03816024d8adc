//! The applicant's side of the state machine: answering, submitting, and what is still required.

use std::borrow::Cow;

use chrono::NaiveDate;

use super::{Application, Business, Contact, KycStatus, Origin, Stage, Status, evidence::Screening};
use crate::domain::{
    Time,
    field::{Country, tax::Holder},
    parse::Field,
    refusal::Refusal,
    sealed::TaxNumber,
    user::User,
    wizard::{
        APPLICATION_LOCKED, Answers, BusinessType, Edit, Editor, Finding, Form, Lock, Requirements, Value, covers, path,
    },
};

/// The documents that the owner of a public signup sends after provisioning, at `/setup/kyc`.
pub const SETUP_KYC: &str = "setup.kyc";

impl Application {
    /// An empty draft. Its country stands in until one is chosen, and gives English mail meanwhile.
    pub fn wizard_draft(user: &User, stages: &[Stage], now: Time) -> Self {
        let contact = Contact { name: user.name.clone(), email: user.email.clone(), phone: None };
        let business = Business {
            name: None,
            legal_name_ar: None,
            country: Country::US,
            registration_number: None,
            vat_number: None,
        };
        Self { applicant: Some(user.id), ..Self::open(Origin::Wizard, stages, contact, business, &[], now) }
    }

    /// The country, once the applicant has named one.
    pub fn known_country(&self) -> Option<Country> {
        match self.origin {
            Origin::Wizard => self.answers.parsed(path::COUNTRY),
            _ => Some(self.business.country),
        }
    }

    /// The public form does not ask, so there a personal number is what says that a person has applied.
    pub fn holder(&self) -> Holder {
        match (self.answers.holder(), &self.business.registration_number) {
            (Holder::Unknown, Some(TaxNumber::Personal(_) | TaxNumber::Unsealed(_))) => Holder::Person,
            (holder, _) => holder,
        }
    }

    /// Marks for sealing, and so masks, the personal numbers that are stored in clear.
    pub fn guard_numbers(&mut self) {
        let (country, holder) = (self.business.country, self.holder());
        self.business.registration_number.iter_mut().for_each(|number| number.guard(country, holder));
        let holder = self.holder();
        self.business.vat_number.iter_mut().for_each(|number| number.guard(country, holder));
    }

    /// The answers. Another origin has none stored until staff reopen it, so what it gave stands in for them.
    pub fn current_answers(&self) -> Cow<'_, Answers> {
        if self.origin == Origin::Wizard || self.answers != Answers::default() {
            return Cow::Borrowed(&self.answers);
        }
        let Business { name, legal_name_ar, country, registration_number, vat_number } = &self.business;
        let text = |text: &str| Value::Text(text.to_owned());
        let number = |number: &TaxNumber| match number {
            TaxNumber::Personal(protected) => {
                Value::Secret { protected: protected.clone(), checked_as: None, problem: None, issued_in: None }
            }
            TaxNumber::Public(clear) | TaxNumber::Unsealed(clear) => text(clear.expose()),
        };
        let individual = if *country == Country::VN { BusinessType::Household } else { BusinessType::SoleProprietor };
        let kind = (self.holder() == Holder::Person).then(|| text(individual.as_str()));
        let given = [
            (path::COUNTRY, Some(text(country.as_str()))),
            (path::TYPE, kind),
            (path::LEGAL_NAME, name.as_ref().map(|name| text(name.as_str()))),
            (path::LEGAL_NAME_AR, legal_name_ar.as_ref().map(|name| text(name.as_str()))),
            (path::REGISTRATION_NUMBER, registration_number.as_ref().map(number)),
            (path::VAT_NUMBER, vat_number.as_ref().map(number)),
            (path::PHONE, self.contact.phone.as_ref().map(|phone| text(phone.as_str()))),
        ];
        Cow::Owned(Answers::given(given.into_iter().filter_map(|(path, value)| Some((path, value?))), self.created_at))
    }

    pub fn lock(&self) -> Lock {
        match self.status {
            Status::Draft if self.origin == Origin::Wizard || self.answers.is_reopened() => Lock::Open,
            Status::NeedsInfo if self.origin != Origin::Provider => Lock::Requested,
            _ if self.is_in_upkeep() && !self.has_proposal() => Lock::Requested,
            _ => Lock::Frozen,
        }
    }

    pub fn check_editable(&self) -> Result<(), Refusal> {
        if self.lock() != Lock::Frozen {
            return Ok(());
        }
        Err(APPLICATION_LOCKED.because(match self.is_under_review() {
            true => "The application has been submitted. Staff can unlock it.".to_owned(),
            false if self.has_proposal() => "Our team has yet to decide on what you last sent.".to_owned(),
            false if self.can_start_change() => {
                "The application is approved. To report a change, POST /application/changes first.".to_owned()
            }
            false => format!("The application cannot be changed: its status is {}.", self.status),
        }))
    }

    /// Attaches a checked file, and gives whether it is a new one. Unlike other answers, this needs no key.
    pub fn attach(&mut self, edit: Edit, seen: Option<u64>, now: Time) -> Result<bool, Refusal> {
        self.revise(seen, now, |answers, editor| answers.save(vec![edit], editor).map(drop))
    }

    /// Makes a change to the working answers that touches no secret, and gives whether it changed them.
    pub fn revise(
        &mut self,
        seen: Option<u64>,
        now: Time,
        change: impl FnOnce(&mut Answers, &Editor) -> Result<(), Refusal>,
    ) -> Result<bool, Refusal> {
        self.check_editable()?;
        let before = self.working_answers().into_owned();
        let mut answers = before.clone();
        change(&mut answers, &Editor::keyless(self.lock(), seen, self.revision + 1, now))?;
        let is_new = answers != before;
        if is_new && self.is_in_upkeep() {
            self.keep_edits(answers);
        } else if is_new {
            (self.answers, self.revision) = (answers, self.revision + 1);
        }
        Ok(is_new)
    }

    /// Gives the person whose link this is. From here on this copy takes their details, and nothing else.
    pub fn open_link(&mut self, token_hash: &str, now: Time) -> Option<String> {
        self.check_editable().ok()?;
        let is_in_upkeep = self.is_in_upkeep();
        match self.upkeep.edits.as_mut().filter(|_| is_in_upkeep) {
            Some(edits) => edits.open_link(token_hash, now),
            None => self.answers.open_link(token_hash, now),
        }
    }

    /// Puts an account from `Store::checked_bank` in place of the one that was given, whatever the status.
    pub fn change_bank(&mut self, bank: &Answers, now: Time) {
        self.answers = self.current_answers().into_owned();
        self.revision += 1;
        self.answers.adopt_bank(bank, self.revision, now);
    }

    /// Takes in saved answers, and keeps what the queue shows and provisioning copies in step with them.
    ///
    /// A live business's are only kept as edits, until staff accept them.
    pub fn take_answers(&mut self, answers: Answers) {
        if self.is_in_upkeep() {
            return self.keep_edits(answers);
        }
        let form = Form::of(&answers);
        let cleaned = |path| answers.cleaned(&form, path);
        let country = answers.parsed(path::COUNTRY).unwrap_or(self.business.country);
        // A live business's number stays as it was reviewed, though today's rules might write it otherwise.
        let is_reviewed = |path: &str| {
            self.is_approved() && country == self.business.country && self.answers.text(path) == answers.text(path)
        };
        let number = |path, had: &Option<TaxNumber>| match answers.secret(path) {
            Some(protected) => Some(TaxNumber::Personal(protected.clone())),
            None if answers.has(path) && had.is_some() && is_reviewed(path) => had.clone(),
            None => cleaned(path).map(|number| TaxNumber::answered(country, number)),
        };
        self.business = Business {
            name: answers.parsed(path::LEGAL_NAME),
            legal_name_ar: cleaned(path::LEGAL_NAME_AR).and_then(|name| Field::parse(&name).ok()),
            country,
            registration_number: number(path::REGISTRATION_NUMBER, &self.business.registration_number),
            vat_number: number(path::VAT_NUMBER, &self.business.vat_number)
                .filter(|_| form.has_any_under(path::VAT_NUMBER)),
        };
        if form.has_any_under(path::PHONE) {
            self.contact.phone = answers.phone(&form);
        }
        self.answers = answers;
        self.revision += 1;
    }

    /// Freezes the answers and hands them to staff. A resubmission returns to the first stage whose evidence changed.
    pub fn submit(&mut self, now: Time) -> Result<(), Refusal> {
        self.check_editable()?;
        if self.is_live() {
            return self.submit_proposal(now);
        }
        self.answers.freeze(self.today(now), self.revision + 1, now)?;
        let controller = self.answers.persons().into_iter().find(|person| person.is_control_person);
        self.contact.name = self.contact.name.take().or(controller.map(|person| person.name));
        self.move_to(Status::Submitted, now);
        if self.answers.is_reopened() {
            self.forget_outdated_evidence();
            self.move_to(self.outstanding().map_or(Status::FinalReview, Stage::status), now);
        }
        Ok(())
    }

    fn forget_outdated_evidence(&mut self) {
        let changes = self.answers.changes(&Form::of(&self.answers));
        let changed = |test: &dyn Fn(&str) -> bool| changes.iter().any(|change| test(&change.field));
        let is_party = |field: &str| {
            [path::COUNTRY, path::TYPE, path::LEGAL_NAME, path::LEGAL_NAME_AR, path::REGISTRATION_NUMBER]
                .contains(&field)
        };
        let is_screened = |field: &str| {
            is_party(field)
                || covers(path::COMPANIES, field)
                || covers(path::HOLDINGS, field)
                || [".dba", ".full_name", ".birth_date", ".nationality"].iter().any(|end| field.ends_with(end))
        };
        if changed(&|field| !covers("products", field)) {
            self.kyc = None;
        }
        // A hit outlives a change of name: only staff clear one, with a reason.
        if changed(&is_screened) && self.screening.as_ref().is_some_and(Screening::is_clear) {
            self.screening = None;
        }
        if changed(&is_party) {
            self.contract = None;
        }
    }

    /// What is left, for the applicant and for staff alike.
    pub fn requirements(&self, today: NaiveDate) -> Requirements {
        let answers = self.working_answers();
        let form = Form::of(&answers);
        let mut left = Requirements::default();
        if self.lock() != Lock::Frozen {
            left = answers.requirements(&form, today);
        } else if self.is_under_review() {
            left.warnings = answers.requirements(&form, today).warnings;
            if self.outstanding() == Some(Stage::KycReview) {
                left.pending_verification = answers.to_verify(&form);
            }
        }
        if self.status == Status::Approved && self.origin == Origin::Signup && self.provisioned.is_some() {
            match self.kyc_status() {
                KycStatus::NotSubmitted => left.currently_due.push(SETUP_KYC.to_owned()),
                KycStatus::Submitted => left.pending_verification.push(SETUP_KYC.to_owned()),
                KycStatus::Verified => {}
                KycStatus::Rejected => {
                    let notes = self.setup_kyc.as_ref().and_then(|kyc| kyc.review.as_ref()?.notes.as_ref());
                    let reason = notes.map_or("was not accepted".to_owned(), ToString::to_string);
                    left.refuse(Finding { field: SETUP_KYC.to_owned(), code: "rejected", reason });
                }
            }
        }
        self.add_upkeep(&mut left);
        answers.conceal(left)
    }
}
