//! Searches plain entries by name and birth date.

use super::{Query, Reason, names::Names, search::search};
use crate::{Subject, list::Entry};

/// The same matcher as [`Catalog`](super::Catalog), for entries that have no numbers or countries.
pub struct Index {
    entries: Vec<Entry>,
    names: Names,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Hit<'a> {
    pub entry: &'a Entry,
    /// The name or alias that scored best.
    pub matched: &'a str,
    pub score: f64,
    pub reasons: Vec<Reason>,
}

impl Index {
    pub fn new(entries: Vec<Entry>) -> Self {
        Self { names: Names::new(entries.iter().enumerate()), entries }
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Every entry that scores the threshold or more, best first.
    pub fn search(&self, subject: &Subject) -> Vec<Hit<'_>> {
        let found = search(&self.entries, &self.names, None, &Query::new(subject.clone()));
        found.into_iter().map(|(_, hit)| hit).collect()
    }
}
