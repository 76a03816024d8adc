//! Freezing the answers at submission, and opening them again for staff's questions.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::{
    Answers, Change, FieldKind, Form, Request, Value, WizardStep,
    answers::{Entry, same},
    covers, is_label,
    path::{self, is_structural},
    request::Asked,
};
use crate::domain::{
    Time,
    parse::Invalid,
    refusal::{Problems, Refusal},
};

const MOST_REQUESTS: usize = 30;
pub const LONGEST_REASON: usize = 500;
const MOST_EXTRA_DOCUMENTS: usize = 20;

impl Answers {
    /// Answers that were given outside the wizard. Only these are asked again, with whatever staff add.
    pub fn given(values: impl IntoIterator<Item = (&'static str, Value)>, at: Time) -> Self {
        let mut answers = Self { only: Some(BTreeSet::new()), ..Self::default() };
        for (path, value) in values {
            answers.widen(path);
            answers.set(path, Some(value), 0, at);
        }
        // The route that took them has checked them, by the rules of its day.
        answers.entries.values_mut().for_each(|entry| entry.strict = false);
        answers
    }

    /// Takes what was typed into another case. Consents are given anew, and files stay with the case that they were sent to.
    pub fn carry_over(&mut self, from: &Self) {
        for (path, entry) in &from.entries {
            let is_typed = matches!(entry.value, Some(Value::Text(_) | Value::Flag(_) | Value::Secret { .. }));
            if is_typed && WizardStep::of(path) != Some(WizardStep::Review) {
                self.entries.insert(path.clone(), Entry { submitted: None, strict: true, ..entry.clone() });
            }
        }
        self.own.clone_from(&from.own);
        self.apply_conditions();
    }

    /// What differs from the submission that staff last reopened.
    pub fn changes(&self, form: &Form) -> Vec<Change> {
        let changed = self.entries.iter().filter(|(path, entry)| {
            WizardStep::of(path) != Some(WizardStep::Review)
                && self.is_since_reopening(entry)
                && !same(entry.submitted.as_ref(), entry.value.as_ref(), form.find(path))
        });
        let change = |(path, entry): (&String, &Entry)| {
            let shown = |value: &Option<Value>| value.as_ref().map(|value| value.shown(form.find(path)));
            Change { field: path.clone(), before: shown(&entry.submitted), after: shown(&entry.value), at: entry.at }
        };
        changed.map(change).collect()
    }

    /// Refuses unless nothing is due, and then drops the answers that do not apply, as nobody needs to hold them.
    pub fn freeze(&mut self, today: NaiveDate, version: u64, now: Time) -> Result<(), Refusal> {
        let form = Form::of(self);
        self.requirements(&form, today).check()?;
        let unused = self.values().map(|(path, _)| path).filter(|path| form.find(path).is_some_and(|it| !it.applies));
        for path in unused.map(str::to_owned).collect::<Vec<_>>() {
            self.set(&path, None, version, now);
        }
        Ok(())
    }

    /// Opens the submission of this version again. The applicant will attest anew.
    pub fn reopen(&mut self, version: u64) {
        self.entries.retain(|path, entry| entry.value.is_some() && WizardStep::of(path) != Some(WizardStep::Review));
        self.entries.values_mut().for_each(|entry| entry.submitted = None);
        self.reopened_at = Some(version);
        self.requests.clear();
        self.widen(WizardStep::Review.as_str());
    }

    /// As if they had never been sent back.
    pub fn forget_reopening(&mut self) {
        self.reopened_at = None;
    }

    pub fn is_reopened(&self) -> bool {
        self.reopened_at.is_some()
    }

    /// Adds to what staff ask for. A request about the same field replaces the earlier one.
    pub fn ask(&mut self, requests: Vec<Request>, version: u64) -> Result<(), Refusal> {
        let whole = Form::of(&Self { only: None, ..self.clone() });
        let mut problems = Problems::default();
        self.requests.retain(|asked| requests.iter().all(|request| request.field != asked.request.field));
        for (index, request) in requests.into_iter().enumerate() {
            problems.check(&format!("items.{index}.field"), self.admit(&whole, &request));
            if request.reason.chars().count() > LONGEST_REASON {
                let why = Invalid::new("too_long", format!("must be at most {LONGEST_REASON} characters"));
                problems.add(&format!("items.{index}.reason"), why);
            }
            self.requests.push(Asked { request, version });
        }
        if self.requests.len() > MOST_REQUESTS {
            problems.add("items", Invalid::new("too_many", format!("may have at most {MOST_REQUESTS} entries in all")));
        }
        problems.into_result()
    }

    /// What staff asked for when they last reopened the application.
    pub fn requests(&self) -> impl Iterator<Item = &Request> {
        self.requests.iter().map(|asked| &asked.request)
    }

    /// A request is met by a later change to its field, or by the applicant explaining why there is none.
    pub(super) fn open_requests(&self, form: &Form) -> Vec<&Request> {
        let is_file = |path: &str| form.find(path).is_some_and(|question| question.kind == FieldKind::File);
        let mut changes = self.changes(form);
        changes.retain(|change| change.after.is_some() || !is_file(&change.field));
        let is_open = |Asked { request, version }: &&Asked| {
            let is_later = |path: &str| self.entries.get(path).is_some_and(|entry| entry.version > *version);
            // A correction elsewhere can take the question away, as when a person is removed.
            let is_asked = path::OWNERSHIP.contains(&&*request.field) || form.has_any_under(&request.field);
            let is_about = |field: &str| match is_structural(&request.field) {
                true => path::OWNERSHIP.iter().any(|list| covers(list, field)),
                false => covers(&request.field, field),
            };
            let is_changed = changes.iter().any(|it| is_about(&it.field) && is_later(&it.field));
            let is_explained = self.has(path::EXPLANATION) && is_later(path::EXPLANATION);
            is_asked && !is_changed && !is_explained
        };
        self.requests.iter().filter(is_open).map(|asked| &asked.request).collect()
    }

    fn admit(&mut self, whole: &Form, Request { field, label, .. }: &Request) -> Result<(), Invalid> {
        let is_list = path::OWNERSHIP.contains(&field.as_str());
        // Staff may ask a small holder for a detail, as to tell them from a namesake on a list.
        let is_known =
            is_list || whole.has_any_under(field) || (path::detail_of(field).is_some() && whole.knows(field));
        let is_new_document = whole.find(field).is_none() && field.strip_prefix("documents.").is_some_and(is_label);
        if WizardStep::of(field) == Some(WizardStep::Review) || !(is_known || is_new_document) {
            let why = "must be one of this application's fields, a group of them, or documents.<name>";
            return Err(Invalid::new("unknown_field", why));
        }
        if is_new_document {
            if self.extra_documents.len() >= MOST_EXTRA_DOCUMENTS {
                return Err(Invalid::new(
                    "too_many",
                    format!("would be more than {MOST_EXTRA_DOCUMENTS} extra documents"),
                ));
            }
            self.extra_documents.insert(field.clone(), label.clone());
        }
        self.widen(field);
        if is_list {
            self.widen(path::PEOPLE);
            self.widen(path::KYC_CONSENT);
        }
        Ok(())
    }

    pub(super) fn widen(&mut self, group: &str) {
        if let Some(only) = &mut self.only {
            only.insert(group.to_owned());
        }
    }
}
