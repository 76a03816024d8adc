//! The arithmetic that check digits share.

/// Whether text has a shape, in which `#` is a digit, `@` a capital letter, `*` either, and anything else itself.
/// What fits is ASCII and of the shape's length, so it can then be sliced.
pub fn fits(text: &str, shape: &str) -> bool {
    text.len() == shape.len()
        && text.bytes().zip(shape.bytes()).all(|(byte, wanted)| match wanted {
            b'#' => byte.is_ascii_digit(),
            b'@' => byte.is_ascii_uppercase(),
            b'*' => byte.is_ascii_digit() || byte.is_ascii_uppercase(),
            _ => byte == wanted,
        })
}

/// How many digits text has, or 0 if it has anything else.
pub fn length(text: &str) -> usize {
    if text.bytes().all(|byte| byte.is_ascii_digit()) { text.len() } else { 0 }
}

/// Each character's value: a digit's own, and 10 to 35 for the letters.
pub fn values(text: &str) -> impl DoubleEndedIterator<Item = u32> {
    text.chars().map(|c| c.to_digit(36).unwrap_or(0))
}

pub fn at(text: &str, place: usize) -> u32 {
    values(text).nth(place).unwrap_or(0)
}

pub fn last(text: &str) -> u32 {
    values(text).next_back().unwrap_or(0)
}

pub fn sum(text: &str, weights: &[u32]) -> u32 {
    values(text).zip(weights).map(|(value, weight)| value * weight).sum()
}

/// The remainder of a number of any length, in which a letter stands for its two digits.
pub fn remainder(text: &str, divisor: u32) -> u32 {
    values(text).fold(0, |rest, value| (rest * if value < 10 { 10 } else { 100 } + value) % divisor)
}

/// What must be added to make a multiple of `divisor`.
pub fn short_of(sum: u32, divisor: u32) -> u32 {
    (divisor - sum % divisor) % divisor
}

/// Luhn's sum in any base: from the right, every second value is doubled and its digits are added.
pub fn luhn_sum(text: &str, base: u32) -> u32 {
    let doubled = values(text).rev().zip([1, 2].into_iter().cycle()).map(|(value, weight)| value * weight);
    doubled.map(|value| value / base + value % base).sum::<u32>() % base
}

pub fn luhn(text: &str) -> bool {
    luhn_sum(text, 10) == 0
}

/// ISO 7064, MOD 11,10.
pub fn mod_11_10(text: &str) -> bool {
    values(text).fold(5, |carry, value| ((if carry == 0 { 10 } else { carry }) * 2 % 11 + value) % 10) == 1
}

/// Whether text ends in the character that stands at this place of an alphabet.
pub fn ends_in(text: &str, alphabet: &[u8], place: u32) -> bool {
    alphabet.get(place as usize) == text.as_bytes().last()
}
