//! What is left to do, and each step's status. Both are derived from the answers and never stored.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Answers, FieldKind, Form, Question, Value, WizardStep, covers, kind::check_age, path};
use crate::domain::{
    Time,
    field::{BankCode, Country, Date, address},
    parse::Invalid,
    refusal::{Problems, Refusal},
};

const ADULT_AGE: u32 = 18;
/// The codes that a stored secret's check may have left.
const SECRET_PROBLEMS: [&str; 15] = [
    "digits_only",
    "ein_required",
    "invalid_account_number",
    "invalid_branch",
    "invalid_characters",
    "invalid_checksum",
    "invalid_ein",
    "invalid_iban",
    "invalid_length",
    "invalid_registration",
    "invalid_ssn",
    "invalid_vat_format",
    "required",
    "spreadsheet_number",
    "too_long",
];

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Requirements {
    /// The fields that are missing, invalid or asked for again. Submitting needs this to be empty.
    pub currently_due: Vec<String>,
    /// Submitted identifiers and documents that staff have yet to verify.
    pub pending_verification: Vec<String>,
    /// What a live business was asked for and did not give in time. It stays here until staff verify the answer.
    pub past_due: Vec<String>,
    /// The earliest deadline that a live business has yet to meet.
    pub current_deadline: Option<Time>,
    /// Why a field is due, where it is not simply unanswered.
    pub errors: Vec<Finding>,
    /// Doubts that do not hold up a submission.
    pub warnings: Vec<Finding>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "RequirementFinding")]
pub struct Finding {
    pub field: String,
    pub code: &'static str,
    /// In English and phrased to follow the field's name, or in a reviewer's own words.
    pub reason: String,
}

impl Finding {
    pub fn new(field: &str, invalid: Invalid) -> Self {
        Self { field: field.to_owned(), code: invalid.code, reason: invalid.message.into_owned() }
    }
}

crate::choice! {
    pub enum StepStatus { NotStarted = "not_started", InProgress = "in_progress", Complete = "complete" }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, JsonSchema)]
#[schemars(rename = "WizardStepState")]
pub struct StepState {
    pub key: WizardStep,
    pub status: StepStatus,
    pub updated_at: Option<Time>,
}

impl Requirements {
    pub fn refuse(&mut self, finding: Finding) {
        self.due(&finding.field);
        self.errors.push(finding);
    }

    /// Refuses while anything is due, and names it all.
    pub(super) fn check(&self) -> Result<(), Refusal> {
        let mut problems = Problems::default();
        for field in &self.currently_due {
            let errors: Vec<_> = self.errors.iter().filter(|error| error.field == *field).collect();
            if errors.is_empty() {
                problems.add(field, Invalid::required());
            }
            for error in errors {
                problems.add(field, Invalid::new(error.code, error.reason.clone()));
            }
        }
        problems.into_result()
    }

    fn due(&mut self, field: &str) {
        if !self.currently_due.iter().any(|due| due == field) {
            self.currently_due.push(field.to_owned());
        }
    }
}

impl Answers {
    /// What stands between these answers and a submission, as the applicant may know it.
    pub fn requirements(&self, form: &Form, today: NaiveDate) -> Requirements {
        self.conceal(self.all_requirements(form, today))
    }

    /// The same, with what concerns private details.
    pub fn all_requirements(&self, form: &Form, today: NaiveDate) -> Requirements {
        let mut found = Requirements::default();
        for question in form.questions() {
            let field = &question.path;
            match self.get(field) {
                None if question.kind == FieldKind::Money && self.went_with_country(field) => {
                    let why = Invalid::new("currency_changed", "must be given again, in the new country's currency");
                    found.refuse(Finding::new(field, why));
                }
                None if question.required => found.due(field),
                Some(Value::Text(text)) => match self.check_text(question, text, today) {
                    Ok(warning) => found.warnings.extend(warning.map(|warning| Finding::new(field, warning))),
                    Err(invalid) => found.refuse(Finding::new(field, invalid)),
                },
                Some(Value::Secret { problem: Some((code, reason)), .. }) => {
                    let code = SECRET_PROBLEMS.into_iter().find(|known| known == code).unwrap_or("invalid");
                    found.refuse(Finding::new(field, Invalid::new(code, reason.clone())));
                }
                Some(Value::Consent(given)) if question.consent.is_some_and(|it| it.version != given.text_version) => {
                    found.refuse(Finding::new(field, Invalid::new("text_changed", "has new wording to agree to")));
                }
                _ => {}
            }
        }
        if self.asks(path::PEOPLE) {
            self.check_ownership(&mut found);
            self.check_people(&mut found);
        }
        for request in self.open_requests(form) {
            found.refuse(Finding::new(&request.field, Invalid::new(request.code.as_str(), request.reason.clone())));
        }
        self.excuse_verified(&mut found, today);
        found
    }

    /// The answers that staff check against documents.
    pub fn to_verify(&self, form: &Form) -> Vec<String> {
        let given = form.questions().filter(|question| question.kind.is_verified() && self.has(&question.path));
        given.map(|question| question.path.clone()).collect()
    }

    /// The steps that have a question, in order.
    pub fn steps(&self, form: &Form, requirements: &Requirements) -> Vec<StepState> {
        let state = |&key: &WizardStep| {
            let step = key.as_str();
            let entries = || self.entries.iter().filter(|(path, _)| covers(step, path)).map(|(_, entry)| entry);
            let status = match requirements.currently_due.iter().any(|field| covers(step, field)) {
                false => StepStatus::Complete,
                true if entries().any(|entry| entry.value.is_some()) => StepStatus::InProgress,
                true => StepStatus::NotStarted,
            };
            form.has_any_under(step).then(|| StepState { key, status, updated_at: entries().map(|it| it.at).max() })
        };
        WizardStep::ALL.iter().filter_map(state).collect()
    }

    /// Gives a warning, if there is one, for an answer that passes.
    fn check_text(&self, question: &Question, text: &str, today: NaiveDate) -> Result<Option<Invalid>, Invalid> {
        let cleaned = question.check(text)?;
        let sibling = |name: &str| format!("{}.{name}", question.path.rsplit_once('.').map_or("", |(group, _)| group));
        match question.kind {
            FieldKind::Date => {
                // A child may inherit shares, but may not run the business.
                let minimum = if self.flag(&sibling("is_control_person")) { ADULT_AGE } else { 0 };
                self.parsed::<Date>(&question.path).map_or(Ok(()), |born| check_age(&born, today, minimum))?;
            }
            FieldKind::ExpiryDate if cleaned.parse::<NaiveDate>().is_ok_and(|last| last < today) => {
                return Err(Invalid::new("document_expired", "has passed: give a document that has not expired"));
            }
            FieldKind::Choice if cleaned == "passport" && question.own.is_none() => {
                let is_american = self.parsed(&sibling("nationality")) == Some(Country::US);
                if is_american && question.country.is_some_and(Country::is_american) {
                    return Err(Invalid::new("ssn_required", "must be an SSN or ITIN for a US citizen"));
                }
            }
            FieldKind::Money if question.path == path::AVERAGE_TICKET => {
                let amount = |text: &str| question.check(text).ok()?.parse::<u64>().ok();
                if self.text(path::MONTHLY_VOLUME).and_then(amount).is_some_and(|volume| Some(volume) < amount(text)) {
                    return Ok(Some(Invalid::new("above_monthly_volume", "is more than a whole month's volume")));
                }
            }
            _ => {}
        }
        let doubt = match question.check_new(text).and_then(|_| self.check_in_place(question, &cleaned)) {
            Err(invalid) if question.is_inherited => Some(invalid),
            outcome => outcome?,
        };
        Ok(doubt.or_else(|| question.kind.warning(&cleaned, question.country)))
    }

    /// Holds a part of an address or of a bank account against the other parts.
    fn check_in_place(&self, question: &Question, cleaned: &str) -> Result<Option<Invalid>, Invalid> {
        if question.path == path::BANK_CODE {
            return self.check_bank();
        }
        let Some((group, part)) = question.path.rsplit_once(".address.") else { return Ok(None) };
        match (part, question.country) {
            ("line1", _) => address::check_street(cleaned).map(|()| None),
            ("region", Some(country)) => address::check_region(country, cleaned),
            ("postal_code", Some(country)) => {
                address::check_postal_code(country, cleaned, self.text(&format!("{group}.address.region")))
            }
            _ => Ok(None),
        }
    }

    /// Doubts about the bank account alone, for a request to change it.
    pub fn bank_warnings(&self) -> Vec<Finding> {
        self.check_bank().unwrap_or_else(Some).map(|doubt| Finding::new("bank_code", doubt)).into_iter().collect()
    }

    fn check_bank(&self) -> Result<Option<Invalid>, Invalid> {
        let of_business = self.parsed(path::COUNTRY).filter(|_| !self.has(path::IBAN));
        let code = self.parsed::<BankCode>(path::BANK_CODE);
        code.map_or(Ok(None), |code| code.check_country(self.iban_country(), of_business))
    }

    /// Whether an answer was cleared by the save that last changed the country.
    fn went_with_country(&self, path: &str) -> bool {
        self.entries
            .get(path)
            .zip(self.entries.get(path::COUNTRY))
            .is_some_and(|(it, country)| it.version == country.version)
    }

    fn check_people(&self, found: &mut Requirements) {
        let people = self.people();
        let each = |name: &'static str| people.iter().map(move |id| format!("{}.{id}.{name}", path::PEOPLE));
        let mut refuse = |code, why| found.refuse(Finding::new(path::PEOPLE, Invalid::new(code, why)));
        match each("is_control_person").filter(|path| self.flag(path)).count() {
            _ if people.is_empty() => found.due(path::PEOPLE),
            0 => refuse("control_person_required", "must include the one person who runs the business"),
            1 => {}
            _ => refuse("one_control_person", "must have only one control person"),
        }
    }
}
