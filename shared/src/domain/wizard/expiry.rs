//! The documents that expire, and the day where the business is.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::{Answers, Form, covers, path};
use crate::domain::{Time, field::expiry::last_day, zone::Zone};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Expiry {
    /// The question that has the date.
    pub field: String,
    /// The question that has the file.
    pub document: String,
    /// The document is good until this day ends.
    pub day: NaiveDate,
}

/// A paper's questions: what each of their paths starts with, then the paths of its date and of its file.
fn paper(field: &str) -> Option<(String, String, String)> {
    if [path::REGISTRATION_DOCUMENT, path::REGISTRATION_EXPIRY].contains(&field) {
        let document = path::REGISTRATION_DOCUMENT;
        return Some((document.to_owned(), path::REGISTRATION_EXPIRY.to_owned(), document.to_owned()));
    }
    let (person, _) =
        field.rsplit_once('.').filter(|(_, name)| name.starts_with("id_") && covers(path::PEOPLE, field))?;
    Some((format!("{person}.id_"), format!("{person}.id_expires_on"), format!("{person}.id_document")))
}

impl Answers {
    pub fn expiries(&self) -> Vec<Expiry> {
        let expiry = |field: &str| {
            let (_, field, document) = paper(field).filter(|(_, date, _)| date == field)?;
            Some(Expiry { day: last_day(self.text(&field)?).ok()?, field, document })
        };
        // Someone whose share has become too small to need an id need not renew one.
        let people = self.structure().people(self.regime());
        let is_spared =
            |field: &str| people.iter().any(|it| !it.needs_identity && path::detail_of(field) == Some(it.id.as_str()));
        self.values().filter(|(field, _)| !is_spared(field)).filter_map(|(field, _)| expiry(field)).collect()
    }

    pub fn zone(&self) -> Option<Zone> {
        Some(Zone::of(self.parsed(path::COUNTRY)?, self.text(&format!("{}.region", path::ADDRESS))))
    }

    pub fn today(&self, now: Time) -> NaiveDate {
        self.zone().unwrap_or(Zone::UTC).local(now).date()
    }

    /// A renewed paper has a new date, and perhaps a new number. So its other questions open with any one of them.
    pub(super) fn rest_of_papers(&self, form: &Form, open: &[String]) -> Vec<String> {
        let papers = open.iter().filter_map(|field| paper(field));
        let renewable: Vec<_> = papers.filter(|(_, date, _)| self.opening.is_some() || self.has(date)).collect();
        let is_of_one = |field: &&String| {
            paper(field).is_some_and(|(start, ..)| renewable.iter().any(|(other, ..)| *other == start))
        };
        form.questions().map(|question| &question.path).filter(is_of_one).cloned().collect()
    }
}
