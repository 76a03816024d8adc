//! Cleaning that comes before any check: what keyboards, scripts and pasting add to a value.

use std::ops::RangeInclusive;

use unicode_general_category::{GeneralCategory as Category, get_general_category as category};
use unicode_normalization::UnicodeNormalization;

use crate::domain::parse::Invalid;

/// These shape Persian and Indic words and emoji, so inside a value they are part of its spelling.
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];
const TATWEEL: char = '\u{0640}';
const MASK: &str = "••••";

/// Trims, drops invisible marks (direction overrides among them) and composes accents.
pub fn clean(text: &str) -> String {
    let visible: String =
        text.chars().filter(|&c| category(c) != Category::Format || JOINERS.contains(&c)).nfc().collect();
    visible.trim_matches(|c: char| c.is_whitespace() || JOINERS.contains(&c)).to_owned()
}

/// Drops every mark that shows nothing, also those that [`clean`] keeps because they shape a word or an emoji.
pub(super) fn visible(text: &str) -> String {
    text.chars().filter(|&c| !is_invisible(c)).nfc().collect()
}

/// Writes any script's digits in ASCII and drops spaces, dashes and invisible marks. Other characters stay.
pub fn digits(text: &str) -> String {
    text.chars().filter(|&c| !is_separator(c)).map(ascii_digit).collect()
}

/// The form that search compares: no case, accents or Arabic spelling variants, ASCII digits and single spaces.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for c in text.nfkd().flat_map(char::to_lowercase) {
        match c {
            '\'' | '’' | '‘' | 'ʼ' | '`' | TATWEEL => {}
            'ٱ' => folded.push('ا'),
            'ى' | 'ی' => folded.push('ي'),
            'ة' => folded.push('ه'),
            'ک' => folded.push('ك'),
            'ς' => folded.push('σ'),
            // Latin letters such as đ, ø and ß have no accent to take off.
            '\u{C0}'..='\u{24F}' => folded.push_str(&deunicode::deunicode_char(c).unwrap_or("").to_ascii_lowercase()),
            _ if matches!(category(c), Category::NonspacingMark | Category::Format) => {}
            _ => folded.push(ascii_digit(c)),
        }
    }
    single_spaced(&folded)
}

/// Hides a secret. Its last four characters show only when at least as many stay hidden.
pub fn mask(secret: &str) -> String {
    let characters: Vec<char> = secret.chars().filter(|&c| !is_separator(c)).collect();
    let shown = if characters.len() >= 8 { &characters[characters.len() - 4..] } else { &[] };
    MASK.chars().chain(shown.iter().copied()).collect()
}

/// Whether a client sent back something that [`mask`] wrote.
pub fn is_masked(text: &str) -> bool {
    text.contains('•')
}

pub(super) fn present(text: &str) -> Result<String, Invalid> {
    Some(clean(text)).filter(|text| !text.is_empty()).ok_or_else(Invalid::required)
}

pub(super) fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// An identifier made of digits alone. `shape` completes "must be …".
pub(super) fn number(text: &str, lengths: &[usize], shape: &str) -> Result<String, Invalid> {
    let number = identifier(text)?;
    if !number.bytes().all(|b| b.is_ascii_digit()) {
        return Err(Invalid::new("digits_only", format!("must be {shape}, with no letters or signs")));
    }
    if !lengths.contains(&number.len()) {
        return Err(Invalid::new("invalid_length", format!("must be {shape}")));
    }
    Ok(number)
}

/// An identifier of Latin letters and digits, in capitals.
pub(super) fn alphanumeric(text: &str, length: RangeInclusive<usize>) -> Result<String, Invalid> {
    let value = identifier(text)?.replace(['.', '/'], "").to_ascii_uppercase();
    if !value.bytes().all(|b| b.is_ascii_alphanumeric()) {
        return Err(Invalid::new("invalid_characters", "may hold only Latin letters and digits"));
    }
    if !length.contains(&value.len()) {
        let message = format!("must be {} to {} letters or digits", length.start(), length.end());
        return Err(Invalid::new("invalid_length", message));
    }
    Ok(value)
}

pub(super) fn weighted_sum(number: &str, weights: &[u32]) -> u32 {
    number.chars().filter_map(|c| c.to_digit(10)).zip(weights).map(|(digit, weight)| digit * weight).sum()
}

pub(super) fn identifier(text: &str) -> Result<String, Invalid> {
    let value = digits(text);
    if value.is_empty() {
        return Err(Invalid::required());
    }
    if is_scientific(&value) {
        let message = "was rounded by a spreadsheet: format the column as text and enter the number again";
        return Err(Invalid::new("spreadsheet_number", message));
    }
    Ok(value)
}

fn is_scientific(value: &str) -> bool {
    value.to_ascii_uppercase().split_once("E+").is_some_and(|(mantissa, exponent)| {
        mantissa.replace(',', ".").parse::<f64>().is_ok() && exponent.parse::<u8>().is_ok()
    })
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == '−' || c == TATWEEL || category(c) == Category::DashPunctuation || is_invisible(c)
}

/// The format characters, and the rest of Unicode's `Default_Ignorable_Code_Point`: variation selectors, fillers, and
/// the places that are reserved for more of them.
fn is_invisible(c: char) -> bool {
    category(c) == Category::Format
        || matches!(c, '\u{34F}' | '\u{115F}' | '\u{1160}' | '\u{17B4}' | '\u{17B5}' | '\u{180B}'..='\u{180F}' | '\u{2065}'
            | '\u{3164}' | '\u{FE00}'..='\u{FE0F}' | '\u{FFA0}' | '\u{FFF0}'..='\u{FFF8}' | '\u{E0000}'..='\u{E0FFF}')
}

/// Unicode lays every script's digits out in runs of ten from zero, so a digit's value is its place in the run.
pub(super) fn ascii_digit(c: char) -> char {
    let is_digit = |c: char| category(c) == Category::DecimalNumber;
    if c.is_ascii() || !is_digit(c) {
        return c;
    }
    let before = ('\0'..c).rev().take_while(|&c| is_digit(c)).count();
    char::from(b'0' + (before % 10) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_of_any_script_become_ascii() {
        assert_eq!(digits("٠١٩ ۰۴۹–०९\u{200F}０９ 𝟘𝟡"), "019049090909");
        assert_eq!(digits("+1 (a)"), "+1(a)");
    }

    #[test]
    fn cleaning_drops_pasted_marks_but_keeps_a_joiner_inside_a_word() {
        assert_eq!(clean("\u{FEFF} \u{202E}Vie\u{323}\u{302}t\u{200B}\u{A0}"), "Việt");
        assert_eq!(clean("\u{200C}می\u{200C}خانه"), "می\u{200C}خانه");
    }

    #[test]
    fn search_ignores_case_accents_and_spelling_variants() {
        for (typed, stored) in [
            ("Vie\u{323}\u{302}t", "Việt"),
            ("viet", "Việt"),
            ("dat  do", "Đất Đỏ"),
            ("strasse", "Straße"),
            ("d'test", "D’Test"),
            ("موسسه احمد", "مُؤسّسة أحمـــد"),
            ("مصطفي 12", "مصطفى ١٢"),
        ] {
            assert_eq!(fold(typed), fold(stored));
        }
        assert_eq!(fold("Đất Đỏ"), "dat do");
    }

    #[test]
    fn a_mask_never_shows_most_of_a_secret() {
        assert_eq!(mask("123-45-6789"), "••••6789");
        assert_eq!(mask("6789"), "••••");
        assert!(is_masked(&mask("123456789")));
    }
}
