//! An entry with all else that its list knows: numbers, nationalities and countries.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{Alias, Entry, EntryKind, numbers, single_spaced, values};
use crate::Country;

/// Shorter numbers are shared by too many to tell anyone.
const SHORTEST_NUMBER: usize = 5;

/// It is written as its entry with more fields, so a stored [`Entry`] reads as one.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Listing {
    #[serde(flatten)]
    pub entry: Entry,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub identifiers: Vec<Identifier>,
    /// What the list calls a nationality or a citizenship.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub nationalities: Vec<Country>,
    /// Any other tie: an address, a place of birth, a flag, or the issuer of a document.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub countries: Vec<Country>,
}

impl From<Entry> for Listing {
    fn from(entry: Entry) -> Self {
        Self { entry, identifiers: Vec::new(), nationalities: Vec::new(), countries: Vec::new() }
    }
}

/// A reader adds what it finds, repeats and all, and [`Listing::tidy`] takes the repeats out once.
impl Listing {
    pub(super) fn new(id: &str, kind: EntryKind, name: &str) -> Self {
        let (aliases, born, program, remarks) = Default::default();
        Entry { id: id.to_owned(), kind, name: single_spaced(name), aliases, born, program, remarks }.into()
    }

    pub(super) fn add_alias(&mut self, name: &str, weak: bool) {
        let name = single_spaced(name);
        if name.contains(char::is_alphanumeric) && name != self.entry.name {
            self.entry.aliases.push(Alias { name, weak });
        }
    }

    /// Adds the numbers in free text such as `Passport no. D 000763 (Afghanistan)`.
    pub(super) fn add_numbers(&mut self, kind: IdKind, text: &str, issuer: Option<Country>) {
        self.identifiers.extend(numbers::find(kind, text, issuer));
    }

    /// A nationality that names no country is still shown to the reviewer.
    pub(super) fn add_nationalities(&mut self, text: &str) {
        let (countries, are_all) = values::countries(text);
        self.nationalities.extend(countries);
        if !are_all {
            self.add_remark("Nationality", text);
        }
    }

    pub(super) fn add_countries(&mut self, text: &str) {
        self.countries.extend(values::countries(text).0);
    }

    pub(super) fn add_remark(&mut self, label: &str, text: &str) {
        let text = single_spaced(text);
        if !text.is_empty() {
            append(&mut self.entry.remarks, "; ", &if label.is_empty() { text } else { format!("{label}: {text}") });
        }
    }

    pub(super) fn add_program(&mut self, text: &str) {
        append(&mut self.entry.program, ", ", text);
    }

    /// Takes in another row of the same party.
    pub(super) fn absorb(&mut self, other: Self) {
        if self.entry.kind != other.entry.kind {
            self.entry.kind = EntryKind::Unstated;
        }
        self.entry.aliases.extend(other.entry.aliases);
        self.add_alias(&other.entry.name, false);
        self.entry.born.extend(other.entry.born);
        self.add_program(&other.entry.program);
        self.add_remark("", &other.entry.remarks);
        self.identifiers.extend(other.identifiers);
        self.nationalities.extend(other.nationalities);
        self.countries.extend(other.countries);
    }

    pub(super) fn tidy(&mut self) {
        let entry = &mut self.entry;
        if entry.aliases.len() > 1 {
            // An alias is weak only if the list never gives it as a good one.
            let mut is_weak: HashMap<String, bool> = HashMap::new();
            entry.aliases.iter().for_each(|alias| *is_weak.entry(alias.name.clone()).or_insert(true) &= alias.weak);
            entry.aliases.retain_mut(|alias| is_weak.remove(&alias.name).map(|weak| alias.weak = weak).is_some());
        }
        entry.aliases.retain(|alias| alias.name != entry.name);
        entry.aliases.shrink_to_fit();
        drop_repeats(&mut entry.born);
        self.countries.extend(self.identifiers.iter().filter_map(|identifier| identifier.country));
        drop_repeats(&mut self.identifiers);
        drop_repeats(&mut self.nationalities);
        drop_repeats(&mut self.countries);
    }
}

/// Rows of one party mostly repeat their text. Only the latest is searched, so that many rows stay cheap.
fn append(all: &mut String, separator: &str, text: &str) {
    let recent = &all[all.floor_char_boundary(all.len().saturating_sub(text.len() + 512))..];
    if !recent.contains(text) {
        all.extend([if all.is_empty() { "" } else { separator }, text]);
    }
}

fn drop_repeats<T: Ord + Clone>(items: &mut Vec<T>) {
    if items.len() > 1 {
        let mut seen = std::collections::BTreeSet::new();
        items.retain(|item| seen.insert(item.clone()));
    }
    items.shrink_to_fit();
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum IdKind {
    Passport,
    NationalId,
    /// A company's number in a register.
    Registration,
    Tax,
    Unstated,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Identifier {
    pub kind: IdKind,
    /// As the list writes it.
    pub number: String,
    /// Who issued it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub country: Option<Country>,
}

impl Identifier {
    /// `None` for what cannot tell anyone: a short number, a word, or a filler such as `000000`.
    pub fn new(kind: IdKind, number: &str, country: Option<Country>) -> Option<Self> {
        let plain = normalize_number(number).into_bytes();
        let tells = plain.len() >= SHORTEST_NUMBER
            && plain.iter().any(u8::is_ascii_digit)
            && plain.iter().any(|byte| *byte != plain[0]);
        tells.then(|| Self { kind, number: number.trim().to_owned(), country })
    }

    pub fn normalized(&self) -> String {
        normalize_number(&self.number)
    }
}

/// A number's letters and digits, as ASCII capitals, so that it equals itself however it is grouped.
pub fn normalize_number(number: &str) -> String {
    deunicode::deunicode(number).chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}
