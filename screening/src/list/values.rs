//! Cells that hold several values, and the words that lists use for a kind of party.

use super::{EntryKind, Listing};
use crate::{Country, Kind, sheet::workbook::LINE_BREAK};

const SEPARATORS: [char; 6] = [';', '؛', '；', '|', '\n', LINE_BREAK];
const COMMAS: [char; 4] = [',', '،', '，', '、'];
/// What follows a comma inside one name.
const SUFFIXES: &str = "ltd limited llc llp lp inc incorporated co coltd corp plc gmbh ag sa sas sarl srl spa sl bv nv \
                        jsc ojsc cjsc pjsc ooo oao zao pao ao ltda cv sadecv fze fzco wll jr sr ii iii phd md esq";

pub fn is_nothing(text: &str) -> bool {
    let nothing = ["", "-", "--", "n/a", "na", "n.a.", "#n/a", "nil", "null", "none", "unknown", "لا يوجد", "غير معروف"];
    nothing.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The values of a cell, without the `a)` or `(2)` that may count them.
pub fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split(SEPARATORS).flat_map(uncounted).map(str::trim).filter(|value| !is_nothing(value))
}

fn uncounted(text: &str) -> Vec<&str> {
    let is_counter =
        |word: &str| matches!(word.trim_start_matches('(').as_bytes(), [c, b')'] if c.is_ascii_alphanumeric());
    if !text.split_whitespace().next().is_some_and(is_counter) {
        return vec![text];
    }
    let (mut values, mut start, mut at) = (Vec::new(), 0, 0);
    for word in text.split_inclusive(' ') {
        if is_counter(word.trim()) {
            values.push(text[start..at].trim_end_matches([' ', ',']));
            start = at + word.len();
        }
        at += word.len();
    }
    values.push(&text[start..]);
    values
}

/// The countries that a cell names, and whether it names nothing else.
pub fn countries(text: &str) -> (Vec<Country>, bool) {
    let each = |value: &str| match Country::parse(value) {
        Some(country) => vec![Some(country)],
        None => value.split(COMMAS).flat_map(|part| part.split(['/', '&'])).map(Country::parse).collect(),
    };
    let found: Vec<_> = split(text).flat_map(each).collect();
    (found.iter().flatten().copied().collect(), !found.contains(&None))
}

/// The country at the end of an address or a place of birth.
pub fn country_of_place(place: &str) -> Option<Country> {
    let ends = place.rmatch_indices(',').take(2).map(|(at, _)| &place[at + 1..]);
    // The longest first, or `Congo, Democratic Republic of the` would be no country.
    [place].into_iter().chain(ends.collect::<Vec<_>>().into_iter().rev()).find_map(Country::parse)
}

pub fn kind(text: &str) -> Option<EntryKind> {
    match (Kind::parse(text), text.trim().to_lowercase().as_str()) {
        (Some(Kind::Person), _) => Some(EntryKind::Person),
        (Some(Kind::Company), _) => Some(EntryKind::Company),
        (_, "individuals" | "persons" | "people" | "فرد" | "شخص" | "أفراد" | "الأفراد" | "الأشخاص") => {
            Some(EntryKind::Person)
        }
        (_, "entities" | "companies" | "organizations" | "organisations" | "enterprise" | "publicbody") => {
            Some(EntryKind::Company)
        }
        (_, "كيان" | "شركة" | "كيانات" | "الكيانات") => Some(EntryKind::Company),
        (_, "vessel" | "vessels" | "ship" | "ships" | "aircraft" | "airplane" | "سفينة" | "السفن") => {
            Some(EntryKind::Craft)
        }
        _ => None,
    }
}

/// Adds a cell of aliases as a person would type it.
pub fn add_aliases(listing: &mut Listing, cell: &str) {
    let marks = [" / ", " aka ", " AKA ", " a.k.a. ", " a/k/a "];
    let cell = marks.iter().fold(cell.to_owned(), |cell, mark| cell.replace(mark, ";"));
    split(&cell).for_each(|value| add_by_commas(listing, value));
}

/// A comma may part two names, or a family name from the given ones. Where it could be either, both are kept.
fn add_by_commas(listing: &mut Listing, value: &str) {
    let mut pieces: Vec<String> = Vec::new();
    for piece in value.split(COMMAS).map(str::trim).filter(|piece| !piece.is_empty()) {
        let bare = piece.to_lowercase().replace(['.', ' '], "");
        match pieces.last_mut() {
            Some(last) if SUFFIXES.split(' ').any(|suffix| suffix == bare) => last.extend([", ", piece]),
            _ => pieces.push(piece.to_owned()),
        }
    }
    let in_capitals = |piece: &str| piece.contains(char::is_uppercase) && !piece.contains(char::is_lowercase);
    let is_one_word = |piece: &str| !piece.contains(' ') && piece.chars().all(|c| c < '\u{2E80}');
    let kind = listing.entry.kind;
    if pieces.len() <= 2 {
        listing.add_alias(value, false);
    }
    match &pieces[..] {
        [] | [_] => return,
        [family, given]
            if kind != EntryKind::Company && in_capitals(family) && !in_capitals(given) && is_one_word(family) =>
        {
            return;
        }
        _ => {}
    }
    let is_personal = matches!(kind, EntryKind::Person | EntryKind::Unstated);
    let may_be_one_name = is_personal && pieces.len() == 2 && pieces.iter().any(|piece| is_one_word(piece));
    for piece in pieces.iter().filter(|piece| !(may_be_one_name && kind == EntryKind::Person && is_one_word(piece))) {
        listing.add_alias(piece, is_personal && (may_be_one_name || is_one_word(piece)));
    }
    for pair in pieces.chunks_exact(2).filter(|pair| is_personal && is_one_word(&pair[0])) {
        listing.add_alias(&pair.join(", "), false);
    }
}
