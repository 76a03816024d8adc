//! Searches listings by everything that both sides know: name, birth date, countries and numbers.

use std::hash::{BuildHasher, RandomState};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    LOWEST_THRESHOLD, Reason, ReasonCode, THRESHOLD,
    names::Names,
    search::{Listed, search},
};
use crate::{
    Country, Subject,
    list::{Entry, Identifier, Listing},
};

/// The score of an equal number from another issuer, which may be chance.
const OTHER_ISSUER: f64 = 0.85;

/// Whom to look for, and how closely.
#[derive(Debug, Clone)]
pub struct Query {
    pub(super) subject: Subject,
    pub(super) countries: Vec<Country>,
    identifiers: Vec<(String, Option<Country>)>,
    pub(super) threshold: f64,
}

impl Query {
    pub fn new(subject: Subject) -> Self {
        Self { subject, countries: Vec::new(), identifiers: Vec::new(), threshold: THRESHOLD }
    }

    /// Adds nationalities, and countries of residence or registration.
    pub fn countries(mut self, countries: impl IntoIterator<Item = Country>) -> Self {
        self.countries.extend(countries);
        self
    }

    /// Adds numbers, each as a key of the kind that [`Catalog::new`] was given, with its issuer if that is known.
    pub fn identifiers(mut self, keys: impl IntoIterator<Item = (String, Option<Country>)>) -> Self {
        self.identifiers.extend(keys);
        self
    }

    /// The least score to return, kept between [`LOWEST_THRESHOLD`] and 1.
    pub fn threshold(mut self, threshold: f64) -> Self {
        self.threshold = if threshold.is_nan() { THRESHOLD } else { threshold.clamp(LOWEST_THRESHOLD, 1.0) };
        self
    }
}

/// Something that raised or lowered a match's score.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "MatchFindingCode")]
#[non_exhaustive]
pub enum FindingCode {
    SameIdentifier,
    SameCountry,
    DifferentCountry,
    #[serde(untagged)]
    Name(ReasonCode),
}

/// A reason of any kind. One about the name or the birth date is written just as a `Reason` is.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "MatchFinding")]
#[non_exhaustive]
pub struct Finding {
    pub code: FindingCode,
    /// The words, dates or countries concerned, if any. Never an identifier's number.
    pub detail: String,
}

impl From<Reason> for Finding {
    fn from(reason: Reason) -> Self {
        Self { code: FindingCode::Name(reason.code), detail: reason.detail }
    }
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Match<'a> {
    pub listing: &'a Listing,
    /// The name or alias that scored best, or the main name where only a number matched.
    pub matched: &'a str,
    pub score: f64,
    pub findings: Vec<Finding>,
    /// The listed number that equals one of the query's.
    pub identifier: Option<&'a Identifier>,
}

/// A list, ready to be searched.
pub struct Catalog {
    listings: Vec<Listing>,
    names: Names,
    /// The hash of each key, with the places of its listing and its identifier, sorted.
    numbers: Vec<(u64, u32, u32)>,
    hasher: RandomState,
}

/// Some listings of one [`Catalog`], such as those that a new version changed.
pub struct Selection {
    names: Names,
    places: Vec<usize>,
}

impl Catalog {
    /// `keys` gives every key under which a query may hold a listed number. A caller that keeps only keyed hashes of
    /// its own numbers hashes the listed ones here, in the same way.
    pub fn new(listings: impl IntoIterator<Item = Listing>, mut keys: impl FnMut(&Identifier) -> Vec<String>) -> Self {
        let listings: Vec<Listing> = listings.into_iter().collect();
        let (hasher, mut numbers) = (RandomState::new(), Vec::new());
        for (place, listing) in (0..).zip(&listings) {
            for (at, identifier) in (0..).zip(&listing.identifiers) {
                let keys = keys(identifier).into_iter().filter(|key| !key.is_empty());
                numbers.extend(keys.map(|key| (hasher.hash_one(key), place, at)));
            }
        }
        numbers.sort_unstable();
        Self { names: Names::new(listings.iter().map(Listed::entry).enumerate()), listings, numbers, hasher }
    }

    pub fn listings(&self) -> &[Listing] {
        &self.listings
    }

    /// Every listing that has an equal number or scores the threshold, best first.
    pub fn search(&self, query: &Query) -> Vec<Match<'_>> {
        self.matches(None, query)
    }

    pub fn select(&self, mut keep: impl FnMut(&Listing) -> bool) -> Selection {
        let places: Vec<usize> = (0..self.listings.len()).filter(|at| keep(&self.listings[*at])).collect();
        Selection { names: Names::new(places.iter().map(|at| (*at, &self.listings[*at].entry))), places }
    }

    /// The matches among a selection from this catalog, in a time that follows the selection's size. They score as in
    /// [`search`](Self::search), since it is still the whole list that tells how common a name is.
    pub fn search_in(&self, selection: &Selection, query: &Query) -> Vec<Match<'_>> {
        self.matches(Some(selection), query)
    }

    fn matches(&self, selection: Option<&Selection>, query: &Query) -> Vec<Match<'_>> {
        let mut found = Vec::new();
        for (place, hit) in search(&self.listings, &self.names, selection.map(|it| &it.names), query) {
            let listing = &self.listings[place];
            let mut findings: Vec<Finding> = hit.reasons.into_iter().map(Finding::from).collect();
            findings.extend(country_finding(listing, query));
            found.push((place, Match { listing, matched: hit.matched, score: hit.score, findings, identifier: None }));
        }
        for (place, identifier, score) in self.equal_numbers(query) {
            if selection.is_none_or(|selection| selection.places.binary_search(&place).is_ok()) {
                let listing = &self.listings[place];
                let findings = country_finding(listing, query).into_iter().collect();
                let identifier = Some(identifier);
                found.push((place, Match { listing, matched: &listing.entry.name, score, findings, identifier }));
            }
        }
        // A listing's match by name, where it has one, comes first and takes in those by number.
        found.sort_by_key(|(place, _)| *place);
        found.dedup_by(|(place, later), (first_place, first)| {
            if place == first_place && (first.identifier.is_none() || later.score > first.score) {
                (first.identifier, first.score) = (later.identifier, first.score.max(later.score));
            }
            place == first_place
        });
        let mut found: Vec<Match> = found.into_iter().map(|(_, found)| found).collect();
        for by_number in found.iter_mut().filter(|found| found.identifier.is_some()) {
            by_number.findings.insert(0, Finding { code: FindingCode::SameIdentifier, detail: String::new() });
        }
        found.sort_by(|a, b| b.score.total_cmp(&a.score));
        found
    }

    fn equal_numbers<'a>(&'a self, query: &Query) -> impl Iterator<Item = (usize, &'a Identifier, f64)> {
        query.identifiers.iter().flat_map(move |(key, issuer)| {
            let hash = self.hasher.hash_one(key);
            let from = self.numbers.partition_point(|(other, ..)| *other < hash);
            self.numbers[from..].iter().take_while(move |(other, ..)| *other == hash).map(move |&(_, place, at)| {
                let identifier = &self.listings[place as usize].identifiers[at as usize];
                let other_issuer = issuer.zip(identifier.country).is_some_and(|(ours, theirs)| ours != theirs);
                (place as usize, identifier, if other_issuer { OTHER_ISSUER } else { 1.0 })
            })
        })
    }
}

impl Listed for Listing {
    fn entry(&self) -> &Entry {
        &self.entry
    }

    fn countries(&self) -> impl Iterator<Item = Country> {
        self.nationalities.iter().chain(&self.countries).copied()
    }
}

fn country_finding(listing: &Listing, query: &Query) -> Option<Finding> {
    let same = listing.shares_country(&query.countries)?;
    let mut shown: Vec<String> =
        listing.countries().filter(|it| !same || query.countries.contains(it)).map(|it| it.to_string()).collect();
    shown.sort_unstable();
    shown.dedup();
    let code = if same { FindingCode::SameCountry } else { FindingCode::DifferentCountry };
    Some(Finding { code, detail: shown.join(", ") })
}
