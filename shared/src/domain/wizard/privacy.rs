//! Identity details that a person gives through their own link. Only they and staff see them.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{
    APPLICATION_LOCKED, Answers, Editor, Finding, Form, OwnerLink, OwnerLinkStatus, REPEATED_PERSON, Request,
    Requirements, covers, path,
};
use crate::domain::{Time, field::Email, parse::Invalid, refusal::Refusal};

const AWAITED: &str = "are awaited from this person: if their link has been used or has expired, send a new one";

/// The one requirement that stands for all of a person's private details.
fn details(person: &str) -> String {
    format!("{}.{person}.details", path::PEOPLE)
}

impl Answers {
    /// By the person's id.
    pub fn links(&self) -> &BTreeMap<String, OwnerLink> {
        &self.links
    }

    /// Whether this answer must be kept from the applicant, the business's members and the host.
    pub fn is_private(&self, field: &str) -> bool {
        path::detail_of(field).is_some_and(|person| self.links.contains_key(person))
    }

    /// A copy that the applicant may be shown or start again from. In it, nobody has a link.
    pub fn without_private(&self) -> Self {
        let mut open = Self { links: BTreeMap::new(), ..self.clone() };
        open.entries.retain(|field, _| !self.is_private(field));
        open.requests.retain(|asked| !self.is_private(&asked.request.field));
        open
    }

    /// Leaves of someone's private details only that they are awaited: not which, and not why.
    pub fn conceal(&self, mut found: Requirements) -> Requirements {
        let is_awaited =
            |person: &&String| found.currently_due.iter().any(|field| path::detail_of(field) == Some(person.as_str()));
        let awaited: Vec<_> = self.links.keys().filter(is_awaited).collect();
        found.currently_due.retain(|field| !self.is_private(field));
        found.pending_verification.retain(|field| !self.is_private(field));
        found.errors.retain(|error| !self.is_private(&error.field));
        found.warnings.retain(|warning| !self.is_private(&warning.field));
        for person in awaited {
            found.refuse(Finding { field: details(person), code: "awaiting_owner", reason: AWAITED.to_owned() });
        }
        for field in std::mem::take(&mut found.past_due) {
            let field = self.stand_in(&field);
            if !found.past_due.contains(&field) {
                found.past_due.push(field);
            }
        }
        found
    }

    /// The path under which the applicant knows that this field is due.
    pub fn stand_in(&self, field: &str) -> String {
        path::detail_of(field).filter(|_| self.is_private(field)).map_or_else(|| field.to_owned(), details)
    }

    /// A request's field and reason, as a mail to the applicant may give them.
    pub fn as_told(&self, request: &Request) -> (String, String) {
        match path::detail_of(&request.field) {
            Some(person) if self.links.contains_key(person) => (details(person), AWAITED.to_owned()),
            Some(_) => {
                let current = self.requests().find(|it| it.field == request.field).unwrap_or(request);
                (request.field.clone(), current.reason.clone())
            }
            None => (request.field.clone(), request.reason.clone()),
        }
    }

    /// Whether this is a detail that someone gave to `earlier` through a link, which has since left their hands.
    pub(super) fn has_taken_back(&self, earlier: &Self, field: &str) -> bool {
        let Some(person) = path::detail_of(field) else { return false };
        let is_same = |link: &OwnerLink| self.links.get(person).is_some_and(|now| now.email == link.email);
        earlier.links.get(person).is_some_and(|link| link.has_answers && !is_same(link))
    }

    /// What is left for one person to do through their link. It tells them nothing of anyone else's answers.
    pub fn requirements_of(&self, person: &str, today: NaiveDate) -> Requirements {
        let mut found = self.all_requirements(&Form::of(self), today);
        let is_own = |field: &str| path::detail_of(field) == Some(person);
        found.currently_due.retain(|field| is_own(field));
        found.errors.retain(|error| is_own(&error.field));
        found.warnings.retain(|warning| is_own(&warning.field) && warning.code != REPEATED_PERSON);
        found
    }

    /// Refuses what is not the writer's own, whatever its value: taking a right guess as no change would confirm it.
    pub fn check_own<'p>(&self, fields: impl IntoIterator<Item = &'p str>) -> Result<(), Refusal> {
        let is_foreign = |field: &&str| match &self.visitor {
            Some(person) => path::detail_of(field) != Some(person.as_str()),
            None => self.is_private(field),
        };
        let refusal = APPLICATION_LOCKED.because("Some of these answers are someone else's to give.");
        let why = Invalid::new("not_yours", "is someone else's to give");
        let refusal =
            fields.into_iter().filter(is_foreign).fold(refusal, |it, field| it.with_field(field, why.clone()));
        if refusal.problems.is_empty() { Ok(()) } else { Err(refusal) }
    }

    /// Hands a person's details over to a mailbox, and ends any earlier link.
    pub fn send_link(&mut self, person: &str, email: Email, token_hash: String, by: &Editor) -> Result<(), Refusal> {
        self.check_details_open(person, by)?;
        // Or an applicant could read them by having the link sent to themselves.
        if self.links.get(person).is_some_and(|link| link.email != email) {
            self.end_link(person, by);
        }
        let has_answers = self.links.get(person).is_some_and(|link| link.has_answers);
        let link = OwnerLink { email, sent_at: by.now, token_hash: Some(token_hash), has_answers };
        self.links.insert(person.to_owned(), link);
        Ok(())
    }

    /// Hands them back to the applicant.
    pub fn withdraw_link(&mut self, person: &str, by: &Editor) -> Result<(), Refusal> {
        self.check_details_open(person, by)?;
        self.end_link(person, by);
        Ok(())
    }

    /// Gives the person whose link this is. From here on this copy takes their details, and nothing else.
    pub fn open_link(&mut self, token_hash: &str, now: Time) -> Option<String> {
        let opens = |link: &OwnerLink| {
            link.token_hash.as_deref() == Some(token_hash) && link.status(now) == OwnerLinkStatus::Sent
        };
        self.visitor = self.links.iter().find(|(_, link)| opens(link)).map(|(person, _)| person.clone());
        self.visitor.clone()
    }

    /// Ends a link whose holder has given everything. The details stay private.
    pub fn finish_link(&mut self, person: &str, today: NaiveDate) -> Result<(), Refusal> {
        self.requirements_of(person, today).check()?;
        if let Some(link) = self.links.get_mut(person) {
            link.token_hash = None;
        }
        Ok(())
    }

    /// Keeps the links in step with a save: its writer's has answers now, and a removed person has none.
    pub(super) fn follow_links(&mut self, has_changed: bool, by: &Editor) {
        if let Some(link) = self.visitor.as_ref().and_then(|person| self.links.get_mut(person)) {
            link.has_answers |= has_changed;
        }
        let removed = self.links.keys().filter(|person| !self.has(&format!("{}.{person}", path::PEOPLE)));
        for person in removed.cloned().collect::<Vec<_>>() {
            self.end_link(&person, by);
        }
    }

    /// What was private cannot become the applicant's to see, so it goes, with its copy from the last submission.
    fn end_link(&mut self, person: &str, by: &Editor) {
        if self.links.remove(person).is_some_and(|link| link.has_answers) {
            for (_, entry) in self.entries.iter_mut().filter(|(field, _)| path::detail_of(field) == Some(person)) {
                (entry.value, entry.submitted, entry.version, entry.at) = (None, None, by.version, by.now);
            }
            for asked in self.requests.iter_mut().filter(|it| path::detail_of(&it.request.field) == Some(person)) {
                asked.request = asked.request.clone().without_reason();
            }
        }
    }

    fn check_details_open(&self, person: &str, by: &Editor) -> Result<(), Refusal> {
        if !self.people().contains(&person) {
            return Err(Refusal::not_found("person on this application"));
        }
        let form = Form::of(self);
        let open = self.unlocked(&form, by.lock, by.now.date_naive());
        let mut details = form.questions().filter(|question| path::detail_of(&question.path) == Some(person));
        match details.any(|question| open.iter().any(|group| covers(group, &question.path))) {
            true => Ok(()),
            false => Err(APPLICATION_LOCKED.because("No identity details are asked of this person now.")),
        }
    }
}
