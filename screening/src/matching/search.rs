//! One search: reads the subject's name in each way that it can be meant, and keeps each entry's best name.

use super::{
    Hit, Query,
    lookup::Lookups,
    names::Names,
    weigh::{Circumstances, Reading},
};
use crate::{
    Country, Kind,
    list::{Entry, EntryKind},
    name::Name,
};

/// An entry, with or without its countries.
pub trait Listed {
    fn entry(&self) -> &Entry;

    fn countries(&self) -> impl Iterator<Item = Country>;

    /// `None` unless both sides name a country.
    fn shares_country(&self, ours: &[Country]) -> Option<bool> {
        let known = !ours.is_empty() && self.countries().next().is_some();
        known.then(|| self.countries().any(|country| ours.contains(&country)))
    }
}

impl Listed for Entry {
    fn entry(&self) -> &Entry {
        self
    }

    fn countries(&self) -> impl Iterator<Item = Country> {
        std::iter::empty()
    }
}

/// The hits with their entries' places, best first. Candidates come from `part` where there is one.
pub fn search<'a>(list: &'a [impl Listed], all: &Names, part: Option<&Names>, query: &Query) -> Vec<(usize, Hit<'a>)> {
    let (mut hits, mut in_all, mut in_part) = (Vec::new(), Lookups::default(), Lookups::default());
    for (name, kind, trimmed) in readings(query) {
        // A person may be listed as a firm that bears their name.
        let only = (query.subject.kind == Kind::Company).then_some(kind);
        let mut candidates = match part {
            Some(part) => part.candidates(&name, only, &mut in_part),
            None => all.candidates(&name, only, &mut in_all),
        };
        candidates.retain(|theirs| {
            theirs.kind == kind
                || (theirs.core_words >= 2 && list[theirs.entry as usize].entry().kind != EntryKind::Unstated)
        });
        let mut reading = Reading::new(&name, kind, trimmed, query, all, &mut in_all);
        for names in candidates.chunk_by(|a, b| a.entry == b.entry) {
            let place = names[0].entry as usize;
            let circumstances = Circumstances::of(&list[place], query);
            let weighed = names.iter().filter_map(|theirs| reading.weigh(list[place].entry(), theirs, &circumstances));
            hits.extend(weighed.map(|hit| (place, hit)));
        }
    }
    hits.sort_by(|(a, x), (b, y)| a.cmp(b).then(y.score.total_cmp(&x.score)));
    hits.dedup_by_key(|(place, _)| *place);
    hits.sort_by(|(_, x), (_, y)| y.score.total_cmp(&x.score));
    hits
}

/// Each reading, the kind of name that it is read as, and whether words were taken off it. A sole trader's business
/// bears a person's name, so a company is looked for among people too.
fn readings(query: &Query) -> Vec<(Name, Kind, bool)> {
    let (text, kind) = (&query.subject.name, query.subject.kind);
    let mut readings: Vec<_> = Name::readings(text, kind).into_iter().map(|name| (name, kind, false)).collect();
    if kind == Kind::Company {
        let whole = Name::readings(text, Kind::Person).into_iter().filter(|name| name.words.len() >= 2);
        readings.extend(whole.map(|name| (name, Kind::Person, false)));
        readings.extend(Name::of_trader(text).map(|name| (name, Kind::Person, true)));
    }
    readings
}
