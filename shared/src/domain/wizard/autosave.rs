//! Saving answers. A half-typed value is kept as it is: only `submit` insists on valid ones.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;

use super::{
    Answers, Consent, FieldKind, Form, MOST_COMPANIES, MOST_HOLDINGS, MOST_PEOPLE, Opening, Question, Value,
    WizardStep, answers::same, covers, is_label, path,
};
use crate::domain::{
    Time, country,
    document::Document,
    field::{self, Country, Currency},
    ownership::BUSINESS,
    parse::{Field, Invalid},
    refusal::{ErrorCode, Kind, Problems, Refusal},
    sealed::Protected,
};

/// The application has been submitted, and staff have not asked about this answer.
pub const APPLICATION_LOCKED: ErrorCode = ErrorCode::new(Kind::Conflict, "APPLICATION_LOCKED");

/// In bytes. They are above any valid answer, and keep a full application well inside one DynamoDB item.
const LONGEST_LINE: usize = 800;
const LONGEST_CODE: usize = 120;
const LONGEST_TEXT: usize = 10_000;
/// How many entries an application may have before it forgets those that were only ever cleared.
const MOST_ENTRIES: usize = 300;

/// Which answers the applicant may change.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lock {
    Open,
    /// Only what staff asked for.
    Requested,
    Frozen,
}

/// A value as it arrives. There is no `Debug`, as it may be a secret.
#[derive(Clone)]
pub enum Typed {
    Clear,
    Text(String),
    Number(String),
    Flag(bool),
    /// An empty object, which adds a person, a company or a holding.
    Group,
    /// No answer is a list. The question says what it should have been.
    List,
    File(Document),
}

#[derive(Clone)]
pub struct Edit {
    pub path: String,
    pub value: Typed,
}

/// Who saves, and against which version.
pub struct Editor {
    pub lock: Lock,
    /// The version that the client last saw. Without it, the last write wins.
    pub seen: Option<u64>,
    /// The version that this change gets.
    pub version: u64,
    pub now: Time,
    pub ip_address: String,
    /// The stored secrets in clear, by path, so that they can be compared and checked again.
    pub secrets: BTreeMap<String, String>,
}

impl Editor {
    /// For edits that touch no stored secret and give no consent.
    pub fn keyless(lock: Lock, seen: Option<u64>, version: u64, now: Time) -> Self {
        Self { lock, seen, version, now, ip_address: String::new(), secrets: BTreeMap::new() }
    }
}

/// A secret that becomes an answer only through [`Answers::place`], so that none is ever stored in clear.
pub struct Unsealed {
    path: String,
    text: String,
    checked_as: (FieldKind, Option<Country>),
    problem: Option<Invalid>,
    /// False when only the rules that apply to it have changed.
    is_new: bool,
}

impl Unsealed {
    fn new(question: &Question, typed: &str, is_new: bool) -> Self {
        let (text, problem) = match if is_new { question.check_new(typed) } else { question.check(typed) } {
            Ok(cleaned) => (cleaned, None),
            Err(invalid) => (typed.to_owned(), Some(invalid)),
        };
        Self { path: question.path.clone(), text, checked_as: (question.kind, question.country), problem, is_new }
    }

    pub fn expose(&self) -> &str {
        &self.text
    }

    pub fn sealed_as(&self, protected: Protected) -> Value {
        let problem = self.problem.as_ref().map(|invalid| (invalid.code.to_owned(), invalid.message.to_string()));
        let is_iban = self.checked_as.0 == FieldKind::Iban && problem.is_none();
        let issued_in = self.text.get(..2).filter(|_| is_iban).and_then(|code| Country::parse(code).ok());
        Value::Secret { protected, checked_as: Some(self.checked_as), problem, issued_in }
    }

    /// Equal values have equal fingerprints only within one kind.
    pub fn fingerprint_kind(&self) -> &'static str {
        if covers("bank", &self.path) { "bank_account" } else { "personal_id" }
    }
}

impl Answers {
    /// Applies all of the edits or none. The secrets among them come back, to be sealed and placed.
    pub fn save(&mut self, edits: Vec<Edit>, editor: &Editor) -> Result<Vec<Unsealed>, Refusal> {
        self.check_own(edits.iter().map(|edit| edit.path.as_str()))?;
        let mut saving = Saving {
            answers: self.clone(),
            editor,
            changed: BTreeSet::new(),
            unsealed: Vec::new(),
            problems: Problems::default(),
        };
        let edits = saving.list_owners(edits);
        // These decide what the other answers are, so they go first.
        let decides =
            |edit: &Edit| [path::COUNTRY, path::TYPE].contains(&&*edit.path) || edit.path.ends_with(".id_type");
        let (first, rest): (Vec<_>, Vec<_>) = edits.into_iter().partition(decides);
        for edits in [first, rest] {
            let form = Form::of(&saving.answers);
            edits.into_iter().for_each(|edit| saving.apply(&form, edit));
        }
        saving.check_secrets_again();
        saving.follow_currency(self.currency());
        saving.drop_holdings_of_the_removed(self);

        let Saving { mut answers, changed, unsealed, problems, .. } = saving;
        problems.into_result()?;
        answers.apply_conditions();
        self.refuse_locked(&answers, &changed, editor)?;
        self.refuse_stale(&changed, editor)?;
        *self = answers;
        self.follow_links(!changed.is_empty(), editor);
        if self.entries.len() > MOST_ENTRIES {
            self.entries.retain(|_, entry| entry.value.is_some() || entry.submitted.is_some());
        }
        Ok(unsealed)
    }

    pub fn place(&mut self, unsealed: Unsealed, protected: Protected, editor: &Editor) {
        let value = Some(unsealed.sealed_as(protected));
        match self.entries.get_mut(&unsealed.path) {
            Some(entry) if !unsealed.is_new => entry.value = value,
            _ => self.set(&unsealed.path, value, editor.version, editor.now),
        }
    }

    /// What the amounts are in. A draft shows US dollars until it has a country.
    fn currency(&self) -> Currency {
        self.parsed(path::COUNTRY).map(country::currency).or(self.amounts_in).unwrap_or(Currency::USD)
    }

    /// Whether an edit has a number that may be compared with a sealed one. A half-typed one equals none.
    pub fn could_be_guessed_by(&self, edits: &[Edit]) -> bool {
        let form = Form::of(self);
        // These change what counts as a whole number, in the same save.
        let changes_rules = edits
            .iter()
            .any(|edit| [path::COUNTRY, path::TYPE].contains(&edit.path.as_str()) || edit.path.ends_with(".id_type"));
        let is_guess = |edit: &Edit| match (&edit.value, form.find(&edit.path)) {
            (Typed::Text(text), Some(question)) if question.kind.is_sensitive() || self.is_masked(question) => {
                changes_rules || question.check(&field::clean(text)).is_ok()
            }
            (Typed::Text(_), None) => edit.path.ends_with(".id_number"),
            _ => false,
        };
        self.secrets().next().is_some() && edits.iter().any(is_guess)
    }

    fn is_masked(&self, question: &Question) -> bool {
        self.secret(&question.path).is_some() || self.text(&question.path).is_some_and(|text| question.is_secret(text))
    }

    /// The secrets that are stored in clear, now or as last submitted, each with the value that it should replace.
    /// `personal` holds the digits of numbers that are known from elsewhere to be a person's.
    pub fn exposed(&mut self, personal: &BTreeSet<String>) -> Vec<(Unsealed, &mut Value)> {
        let (form, mut exposed) = (Form::of(self), Vec::new());
        let is_known = |question: &Question, text: &str| {
            path::TAX_NUMBERS.contains(&&*question.path)
                && question.check(text).is_ok_and(|cleaned| personal.contains(&field::digits(&cleaned)))
        };
        for (path, entry) in &mut self.entries {
            for value in entry.value.iter_mut().chain(&mut entry.submitted) {
                if let (Some(question), Value::Text(text)) = (form.find(path), &*value)
                    && (question.is_secret(text) || is_known(question, text))
                {
                    exposed.push((Unsealed::new(question, text, false), value));
                }
            }
        }
        exposed
    }

    /// The paths, and groups of paths, that may be changed.
    ///
    /// Beside what staff asked for, that is whatever a correction has made due, or the applicant could not go on.
    pub fn unlocked(&self, form: &Form, lock: Lock, today: NaiveDate) -> Vec<String> {
        match lock {
            Lock::Frozen => Vec::new(),
            Lock::Open => WizardStep::NAMES.iter().map(|&step| step.to_owned()).collect(),
            Lock::Requested => {
                let asked = self.requests().map(|request| request.field.clone());
                let begun = self.entries.iter().filter(|(_, entry)| self.is_since_reopening(entry));
                let mut open: Vec<String> = asked.chain(begun.map(|(path, _)| path.clone())).collect();
                open.extend(self.all_requirements(form, today).currently_due);
                open.extend(self.rest_of_papers(form, &open));
                if open.iter().any(|group| path::is_structural(group)) {
                    open.extend(path::OWNERSHIP.map(str::to_owned));
                }
                open.push(WizardStep::Review.to_string());
                self.open_to_proposal(form, open)
            }
        }
    }

    fn refuse_locked(&self, after: &Self, changed: &BTreeSet<String>, editor: &Editor) -> Result<(), Refusal> {
        let today = self.today(editor.now);
        let mut open = self.unlocked(&Form::of(self), editor.lock, today);
        // One request may both make an answer due and give it. The new questions are put to the old answers to see.
        if editor.lock == Lock::Requested {
            let form = Form::of(after);
            let is_question = |path: &String| form.find(path).is_some();
            open.extend(self.all_requirements(&form, today).currently_due.into_iter().filter(is_question));
        }
        let locked = changed.iter().filter(|path| !open.iter().any(|group| covers(group, path)));
        // With everything else open, nobody has asked anything, so that is not the cause to name.
        if self.opening == Some(Opening::Whole) {
            let cause = "A live business's country stays, and its payout account changes by a request of its own.";
            let why = Invalid::new("locked", "cannot be changed by reporting a change");
            return refuse(locked, APPLICATION_LOCKED.because(cause), &why);
        }
        let why = Invalid::new("locked", "is not among the answers that staff asked about");
        refuse(locked, APPLICATION_LOCKED.because("Only the answers that staff asked about can be changed."), &why)
    }

    fn refuse_stale(&self, changed: &BTreeSet<String>, editor: &Editor) -> Result<(), Refusal> {
        let is_newer =
            |path: &&String| self.entries.get(*path).zip(editor.seen).is_some_and(|(it, seen)| it.version > seen);
        let refusal =
            ErrorCode::VERSION_CONFLICT.because("Some of these answers were changed elsewhere. Nothing was saved.");
        refuse(changed.iter().filter(is_newer), refusal, &Invalid::new("changed", "was changed in another window"))
    }
}

fn refuse<'p>(paths: impl Iterator<Item = &'p String>, refusal: Refusal, why: &Invalid) -> Result<(), Refusal> {
    let refusal = paths.fold(refusal, |refusal, path| refusal.with_field(path, why.clone()));
    if refusal.problems.is_empty() { Ok(()) } else { Err(refusal) }
}

struct Saving<'e> {
    answers: Answers,
    editor: &'e Editor,
    changed: BTreeSet<String>,
    unsealed: Vec<Unsealed>,
    problems: Problems,
}

impl Saving<'_> {
    fn set(&mut self, path: &str, value: Option<Value>, question: Option<&Question>) {
        if !same(self.answers.get(path), value.as_ref(), question) {
            self.answers.set(path, value, self.editor.version, self.editor.now);
            self.changed.insert(path.to_owned());
        }
    }

    fn clear_group(&mut self, group: &str) {
        let inside = self.answers.values().map(|(path, _)| path).filter(|path| covers(group, path));
        for path in inside.map(str::to_owned).collect::<Vec<_>>() {
            self.set(&path, None, None);
        }
    }

    /// Adds each person, company and holding that the edits name, and removes those set to null. Gives back the rest.
    fn list_owners(&mut self, mut edits: Vec<Edit>) -> Vec<Edit> {
        for (list, most) in path::OWNERSHIP.into_iter().zip([MOST_PEOPLE, MOST_COMPANIES, MOST_HOLDINGS]) {
            edits.retain(|edit| self.list(list, edit));
            if self.answers.members(list).len() > most {
                let what = list.trim_start_matches("owners.");
                self.problems.add(list, Invalid::new("too_many", format!("may list at most {most} {what}")));
                edits.clear();
            }
        }
        let people = self.answers.people();
        for id in self.answers.companies().into_iter().filter(|id| *id == BUSINESS || people.contains(id)) {
            let why = "needs an id that no person has, and that is not \"business\"";
            self.problems.add(&format!("{}.{id}", path::COMPANIES), Invalid::new("id_taken", why));
        }
        edits
    }

    /// Gives whether the edit is still to be applied.
    fn list(&mut self, list: &str, edit: &Edit) -> bool {
        let Some(rest) = path::inside(list, &edit.path) else { return true };
        let id = rest.split('.').next().unwrap_or(rest);
        let member = format!("{list}.{id}");
        if !is_label(id) {
            let why = "must be keyed by ids of up to 32 lower-case letters, digits, - and _";
            self.problems.add(list, Invalid::new("invalid_id", why));
            return false;
        }
        match (&edit.value, edit.path == member) {
            (Typed::Clear, true) => self.clear_group(&member),
            (Typed::Group, true) | (_, false) => self.set(&member, Some(Value::Flag(true)), None),
            (_, true) => self.problems.add(&member, wrong_type("an object, or null to remove it")),
        }
        edit.path != member
    }

    /// Whoever may remove a person or a company may remove its holdings, so these are not checked against the lock.
    fn drop_holdings_of_the_removed(&mut self, before: &Answers) {
        let left = [self.answers.people(), self.answers.companies(), vec![BUSINESS]].concat();
        let removed = [before.people(), before.companies()].concat().into_iter().filter(|id| !left.contains(id));
        let holdings: Vec<_> = removed.flat_map(|id| self.answers.holdings_with(id)).collect();
        let changed = self.changed.clone();
        holdings.iter().for_each(|holding| self.clear_group(holding));
        self.changed = changed;
    }

    fn apply(&mut self, form: &Form, Edit { path, value }: Edit) {
        let outcome = match (form.find(&path), value) {
            (Some(question), value) => self.answer(question, value),
            (None, value) if path::OWNERSHIP.contains(&&*path) || form.knows(&path) => match value {
                Typed::Clear => {
                    self.clear_group(&path);
                    Ok(())
                }
                Typed::Group => Ok(()),
                _ => Err(wrong_type("an object")),
            },
            (None, _) => match form.questions().find(|question| covers(&question.path, &path)) {
                // An object was sent where one value belongs.
                Some(question) => {
                    let outcome = self.answer(question, Typed::Group);
                    self.problems.check(&question.path, outcome);
                    Ok(())
                }
                None => Err(Invalid::new("unknown_field", "is not a field of this step")),
            },
        };
        self.problems.check(&path, outcome);
    }

    fn answer(&mut self, question: &Question, typed: Typed) -> Result<(), Invalid> {
        let stored = self.answers.get(&question.path);
        let value = match (question.kind, typed) {
            (_, Typed::Clear) | (FieldKind::Consent, Typed::Flag(false)) => None,
            (FieldKind::Consent, Typed::Flag(true)) => question.consent.map(|text| {
                let (at, ip_address) = (self.editor.now, self.editor.ip_address.clone());
                Value::Consent(Consent { at, ip_address, text_version: text.version.to_owned() })
            }),
            (FieldKind::YesNo, Typed::Flag(flag)) => Some(Value::Text(if flag { "yes" } else { "no" }.to_owned())),
            (FieldKind::Flag, Typed::Flag(flag)) => Some(Value::Flag(flag)),
            (FieldKind::Consent | FieldKind::Flag, _) => return Err(wrong_type("true or false")),
            (FieldKind::File, Typed::File(document)) => Some(Value::File(document)),
            // A client that sends back every answer sends a file's name too.
            (FieldKind::File, Typed::Text(name)) if matches!(stored, Some(Value::File(it)) if it.name == name) => {
                return Ok(());
            }
            (FieldKind::File, _) => return Err(wrong_type("uploaded as a file, or null to remove it")),
            (FieldKind::Money | FieldKind::Percent | FieldKind::Number, Typed::Number(text))
            | (_, Typed::Text(text)) => {
                return self.answer_in_text(question, &field::clean(&text));
            }
            (_, Typed::Number(_)) => return Err(wrong_type("text, as a number would lose its leading zeros")),
            (FieldKind::Money | FieldKind::Percent, _) => return Err(wrong_type("a number, or one written as text")),
            _ => return Err(wrong_type("text")),
        };
        self.set(&question.path, value, Some(question));
        Ok(())
    }

    fn answer_in_text(&mut self, question: &Question, text: &str) -> Result<(), Invalid> {
        let path = &question.path;
        let longest = match question.kind {
            FieldKind::Text => LONGEST_TEXT,
            FieldKind::CompanyName | FieldKind::RegistrationNumber => LONGEST_LINE,
            _ if covers(path::COMPANIES, path) || covers(path::HOLDINGS, path) => LONGEST_CODE,
            _ => LONGEST_LINE,
        };
        if text.len() > longest {
            return Err(Invalid::new("too_long", "is far too long to save"));
        }
        if field::is_masked(text) && (question.kind.is_sensitive() || self.answers.is_masked(question)) {
            return Ok(());
        }
        if text.is_empty() || !question.is_secret(text) {
            self.set(path, (!text.is_empty()).then(|| Value::Text(text.to_owned())), Some(question));
            return Ok(());
        }
        let unsealed = Unsealed::new(question, text, true);
        if self.editor.secrets.get(path) != Some(&unsealed.text) {
            self.changed.insert(path.clone());
            self.unsealed.push(unsealed);
        }
        Ok(())
    }

    /// An amount is in minor units, so under another currency it would be another sum. It is asked for again.
    fn follow_currency(&mut self, before: Currency) {
        let named = self.answers.parsed(path::COUNTRY).map(country::currency);
        self.answers.amounts_in = Some(before).filter(|_| named.is_none() && before != Currency::USD);
        if named.is_none_or(|currency| currency == before) {
            return;
        }
        for question in Form::of(&self.answers).questions().filter(|question| question.kind == FieldKind::Money) {
            if self.answers.has(&question.path) && !self.changed.contains(&question.path) {
                self.answers.set(&question.path, None, self.editor.version, self.editor.now);
            }
        }
    }

    /// A new country or business type changes the rule for a stored secret, and can make a plain number a secret.
    fn check_secrets_again(&mut self) {
        let form = Form::of(&self.answers);
        for question in form.questions().filter(|question| !self.changed.contains(&question.path)) {
            let text = match self.answers.get(&question.path) {
                Some(Value::Secret { checked_as, .. }) if *checked_as != Some((question.kind, question.country)) => {
                    self.editor.secrets.get(&question.path)
                }
                Some(Value::Text(text)) if question.is_secret(text) => Some(text),
                _ => None,
            };
            self.unsealed.extend(text.map(|text| Unsealed::new(question, text, false)));
        }
    }
}

fn wrong_type(expected: &str) -> Invalid {
    Invalid::new("wrong_type", format!("must be {expected}"))
}
