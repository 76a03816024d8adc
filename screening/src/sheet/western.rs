//! Tells Mac Roman from windows-1252. Both give a letter or a sign for nearly every byte, so only spelling can.

use encoding_rs::Encoding;

/// Signs that ordinary text holds, as long as they stand apart from the inside of a word.
const USUAL_SIGNS: &str = "‘’“”„«»–—…•·€£¥¢©®™°±§¿¡´½¼¾²³×\u{A0}\u{AD}";
const RARE_LETTERS: &str = "ƒˆˇıﬁﬂΩπŸ";

/// How unlike real words a file's letters outside ASCII are when read in this code page: 0 where all look right, 1 for
/// each that is doubtful, and 2 for each that no one would write.
pub fn oddness(bytes: &[u8], encoding: &'static Encoding) -> usize {
    let text: Vec<char> = encoding.decode_without_bom_handling(bytes).0.chars().collect();
    let odd = |(at, c): (usize, &char)| {
        let before: Vec<char> = text[..at].iter().rev().copied().take_while(|c| c.is_alphabetic()).take(3).collect();
        let after: Vec<char> = text[at + 1..].iter().copied().take_while(|c| c.is_alphabetic()).take(3).collect();
        if c.is_alphabetic() { odd_letter(&before, *c, &after) } else { odd_sign(&before, *c, &after) }
    };
    text.iter().enumerate().filter(|(_, c)| !c.is_ascii()).map(odd).sum()
}

fn is_consonant(c: Option<&char>) -> bool {
    c.is_some_and(|c| c.is_ascii_alphabetic() && !"aeiouy".contains(c.to_ascii_lowercase()))
}

/// `before` and `after` are the nearest letters of the same word, nearest first.
fn odd_letter(before: &[char], c: char, after: &[char]) -> usize {
    let lower = |side: &[char]| side.first().is_some_and(|c| c.is_lowercase());
    let upper = |side: &[char]| side.first().is_some_and(|c| c.is_uppercase());
    match c {
        _ if RARE_LETTERS.contains(c) => 2,
        // Mac Roman's dashes.
        'Ð' | 'Ñ' if before.is_empty() && after.is_empty() => 2,
        'ß' | 'ª' | 'º' | 'µ' => usize::from(c == 'ß' && before.is_empty()),
        'œ' if !matches!(after.first(), Some('u' | 'i' | 'd')) => 2,
        'š' | 'ž' if is_consonant(before.first()) && is_consonant(after.first()) => 2 - usize::from(before[0] == 'r'),
        _ if c.is_uppercase() => {
            2 * usize::from(!before.is_empty() && before.iter().chain(after).any(|c| c.is_lowercase()))
        }
        _ if upper(after) && !lower(before) => 2,
        _ if before.len() > 1 && before.iter().all(|c| c.is_uppercase()) && !lower(after) => 2,
        // Few words start with these, and Mac Roman has Á, Í, Ó and Ú in their place.
        'ç' | 'ê' | 'î' | 'ò' if before.is_empty() && is_consonant(after.first()) => 1,
        _ => 0,
    }
}

fn odd_sign(before: &[char], c: char, after: &[char]) -> usize {
    let ending: String = after.iter().collect();
    let starts_small = after.first().is_some_and(|c| c.is_lowercase());
    match (c, !before.is_empty(), !after.is_empty()) {
        _ if !USUAL_SIGNS.contains(c) => 2,
        ('\u{A0}' | '\u{AD}' | '´' | '·', ..) | (_, false, false) => 0,
        // An apostrophe, or Mac Roman's í: Joe’s and Sa’id against Mart’n.
        ('’', true, true) => match before {
            _ if !starts_small || ["s", "t", "d", "m", "ll", "re", "ve"].contains(&ending.as_str()) => 0,
            ['l' | 'L' | 'd'] => 0,
            ['u', 'g' | 'q', ..] => 2,
            _ if is_consonant(before.first()) => 1 + usize::from(is_consonant(after.first())),
            _ => 0,
        },
        ('’', true, false) => usize::from(is_consonant(before.first()) && !"snSN".contains(before[0])),
        ('“', true, false) => 1,
        ('‘', true, true) => usize::from(is_consonant(after.first())),
        ('–', true, true) if !starts_small => 0,
        ('—', true, true) if !starts_small => 1,
        (_, true, true) => 2,
        (_, true, false) => 2 * usize::from(!"”»…®™©°²³".contains(c)),
        (_, false, true) => 2 * usize::from(!"‘’“„«»¿¡•°©–".contains(c)),
    }
}
