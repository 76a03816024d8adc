//! Registration numbers in countries without rules of their own. Registers are too many to refuse a number by its
//! shape, so this only makes one number always read the same, and two numbers never.

use super::{
    Country,
    characters::{ascii_digit, identifier, single_spaced, visible},
    tax,
};
use crate::domain::parse::Invalid;

const LONGEST_PRINTED: usize = 80;
/// A run of this many letters beside a space is a court or a town, and no prefix such as `HRB`.
const SHORTEST_WORD: usize = 4;

pub fn number(country: Country, text: &str) -> Result<String, Invalid> {
    let joined = identifier(text)?.replace('.', "");
    let typed: String = single_spaced(&visible(text)).chars().map(ascii_digit).collect();
    if let Some(number) = romanian(&typed).filter(|_| country.as_str() == "RO") {
        return Ok(number);
    }
    // Their groups have fixed widths, so nothing is lost with the signs between them.
    let is_fixed = matches!(country.as_str(), "BR" | "IN" | "MX" | "ZA");
    match tax::general(text) {
        Ok(compact) if is_fixed => Ok(compact),
        Ok(_) if has_word(&typed) && typed.contains(|c: char| c.is_ascii_digit()) => printed(typed),
        Ok(_) if joined.trim_matches('/').contains('/') => Ok(joined.trim_matches('/').to_uppercase()),
        Ok(compact) => Ok(padded(country, compact)),
        Err(invalid) if invalid.code == "invalid_length" && !has_word(&typed) => Err(invalid),
        Err(_) => printed(typed),
    }
}

/// What two numbers are compared by. Only one that is kept as printed differs from itself.
pub fn key(number: &str) -> String {
    if !number.contains(|c: char| c == ' ' || c.is_lowercase()) {
        return number.to_owned();
    }
    number.to_uppercase().chars().filter(|&c| c.is_alphanumeric() || "&/".contains(c)).collect()
}

fn has_word(typed: &str) -> bool {
    typed.contains(' ') && typed.split(|c: char| !c.is_alphabetic()).any(|run| run.chars().count() >= SHORTEST_WORD)
}

/// A number that names its court or town, in any script: `München HRB 90012`.
fn printed(typed: String) -> Result<String, Invalid> {
    // Marks are part of a letter in many scripts, so only ASCII's signs and the controls are singled out.
    let is_allowed =
        |c: char| if c.is_ascii() { c.is_ascii_alphanumeric() || " .,:/()#&'-".contains(c) } else { !c.is_control() };
    if !typed.chars().all(is_allowed) || !typed.contains(|c: char| c.is_ascii_digit()) {
        return Err(Invalid::new("invalid_registration", "must be the number as the certificate prints it"));
    }
    if typed.chars().count() > LONGEST_PRINTED {
        return Err(Invalid::new("too_long", format!("must be at most {LONGEST_PRINTED} characters")));
    }
    Ok(typed)
}

/// A kind, a county, a serial number and a year or a whole date. County and serial have no fixed width.
fn romanian(typed: &str) -> Option<String> {
    let kind = typed.chars().next()?.to_ascii_uppercase();
    let rest = typed.get(1..).filter(|rest| "JFC".contains(kind) && !rest.contains(char::is_alphabetic))?;
    let groups = rest.split(|c: char| !c.is_ascii_digit()).filter(|group| !group.is_empty());
    match groups.map(|group| group.parse().ok()).collect::<Option<Vec<u32>>>()?[..] {
        [county, serial, year @ 1990..=2999] | [county, serial, _, _, year @ 1990..=2999] => {
            Some(format!("{kind}{county}/{serial}/{year}"))
        }
        _ => None,
    }
}

/// Gives back the leading zeros that older certificates and spreadsheets leave out.
fn padded(country: Country, compact: String) -> String {
    let (prefix, serial) = compact.split_at(compact.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let width = match (country.as_str(), prefix.len(), serial.len()) {
        _ if !serial.bytes().all(|byte| byte.is_ascii_digit()) => 0,
        ("GB", 0, _) | ("CZ" | "SK", 0, 5..) | ("FI" | "NL", 0, 7) => 8,
        ("GB", 2, _) => 6,
        ("BE", 0, 9) | ("PL", 0, ..=7) => 10,
        ("PL", 3, _) if prefix == "KRS" => 10,
        ("AU", 0, 7..) => 9,
        ("IT", 0, 9..) => 11,
        _ => 0,
    };
    format!("{prefix}{serial:0>width$}")
}
