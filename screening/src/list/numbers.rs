//! Finds document numbers in the free text that lists keep them in.

use super::{IdKind, Identifier, values};
use crate::Country;

/// Capitals before a number that name its kind. Any others are its series, as in `D 000763`.
const LABELS: &str = "ID NO CR SSN EIN FEIN TIN VAT INN OGRN KPP OKPO NIT RUC RIF RFC RTN CURP DNI NIE CIF CNIC NIC UNP USCC LEI US UK UAE";
/// What follows these is a date or a place.
const ASIDES: [&str; 8] = ["issued", "issue", "expires", "expired", "expiry", "expiration", "valid", "dated"];

/// The kind of number that a label such as `Tax ID No.` announces, if it is one that an applicant could give.
pub fn kind(label: &str) -> Option<IdKind> {
    let label = deunicode::deunicode(label).to_lowercase().replace(['.', '-'], "");
    let words: Vec<&str> = label.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).collect();
    let has = |any: &str| any.split(' ').any(|word| words.contains(&word));
    if words.len() > 8
        || has("vessel aircraft imo chinese phone telephone fax address date linked aka section order swift")
    {
        None
    } else if has("passport passeport pasaporte travel travelcardid") {
        Some(IdKind::Passport)
    } else if has("tax taxid nit ruc rfc rif rtn vat euvat fein ein fiscal fiscalcode cuit cif") {
        Some(IdKind::Tax)
    } else if has(
        "registration regnumber registry registered company business mercantil trade tradelic cr credit entity enterprise incorporation chamber gazette duns",
    ) {
        Some(IdKind::Registration)
    } else if has("id identification identity identidad cedula curp dni nie cui ssn residency personal iqama") {
        Some(IdKind::NationalId)
    } else {
        None
    }
}

/// Every number in the text. Its issuer is the country named beside it, or else `issuer`.
pub fn find(kind: IdKind, text: &str, issuer: Option<Country>) -> Vec<Identifier> {
    let mut found = Vec::new();
    for part in values::split(text).flat_map(|value| value.split([',', '،'])) {
        let (mut outside, mut country) = (String::new(), None);
        for piece in part.split_inclusive(['(', ')']) {
            match piece.strip_suffix(')') {
                Some(aside) => country = Country::parse(aside).or(country),
                None => outside.push_str(&piece.replace('(', " ")),
            }
        }
        found.extend(runs(&outside).iter().filter_map(|number| Identifier::new(kind, number, country.or(issuer))));
    }
    found
}

/// A number is a run of groups that hold digits, with the capitals of its series around it.
fn runs(text: &str) -> Vec<String> {
    let words = text.split(|c: char| c.is_whitespace() || matches!(c, ':' | '#' | '№'));
    let words = words.map(|word| word.trim_matches(['.', '-', '–'])).filter(|word| !["", "No", "no"].contains(word));
    let words: Vec<&str> =
        words.take_while(|word| !ASIDES.iter().any(|aside| word.eq_ignore_ascii_case(aside))).collect();
    let has_digit = |word: &&str| word.contains(char::is_numeric);
    let is_series = |word: &&str| {
        word.len() <= 4
            && word.bytes().all(|byte| byte.is_ascii_uppercase())
            && !LABELS.split(' ').any(|label| label == *word)
    };
    let mut found = Vec::new();
    for run in words.split(|word| !has_digit(word) && !is_series(word)) {
        let long: Vec<&str> = run.iter().flat_map(|word| word.split('/')).collect();
        if long.len() > 1 && long.iter().all(|number| number.len() >= 7) {
            found.extend(long.into_iter().map(str::to_owned));
        } else if !is_date(run) {
            found.push(run.join(" "));
        }
    }
    found
}

fn is_date(run: &[&str]) -> bool {
    let [word] = run else { return false };
    let lengths: Vec<usize> = word.split(['/', '.', '-']).map(str::len).collect();
    matches!(lengths[..], [1..=2, 1..=2, 4] | [4, 2, 2]) && (word.contains("19") || word.contains("20"))
}
