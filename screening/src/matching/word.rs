//! Whether two words are one, and with how much doubt. Doubt is taken off a score of 1.

use super::{ReasonCode, distance};
use crate::name::{Form, Script};

/// The most doubt with which a run of words is taken for one word.
pub const JOINED: f32 = 0.1;

#[derive(Debug, Clone, Copy)]
pub struct Likeness {
    pub doubt: f32,
    /// Nothing needs explaining when the words are the same.
    pub code: Option<ReasonCode>,
}

impl Likeness {
    pub fn new(doubt: f32, code: ReasonCode) -> Self {
        Self { doubt, code: Some(code) }
    }
}

pub fn likeness(a: &Form, b: &Form) -> Option<Likeness> {
    let same_script = a.script == b.script;
    let spelling = if same_script { ReasonCode::Spelling } else { ReasonCode::Script };
    if a.text == b.text && same_script {
        return Some(Likeness { doubt: 0.0, code: None });
    }
    if let (Some(ours), Some(theirs)) = (a.known, b.known) {
        return (ours.line == theirs.line).then(|| {
            let spelt =
                if ours.variant || theirs.variant { by_sound(a, b).filter(|doubt| *doubt < 0.11) } else { Some(0.01) };
            spelt.map_or(Likeness::new(0.11, ReasonCode::NameVariant), |doubt| Likeness::new(doubt, spelling))
        });
    }
    // Two characters that are read differently are different words, however close the readings.
    if a.script == Script::Block && same_script {
        return None;
    }
    let by_sound = by_sound(a, b).map(|doubt| Likeness::new(doubt, spelling));
    if by_sound.is_some_and(|found| found.doubt <= 0.09) {
        return by_sound;
    }
    let typed_alike = same_script && (a.script != Script::Abjad || a.text.len().min(b.text.len()) >= 5);
    let by_typing =
        typed_alike.then(|| by_typing(&a.text, &b.text)).flatten().map(|doubt| Likeness::new(doubt, ReasonCode::Typo));
    [by_sound, by_typing].into_iter().flatten().min_by(|x, y| x.doubt.total_cmp(&y.doubt))
}

/// A longer word may differ by more, since less of it can agree by chance.
fn by_sound(a: &Form, b: &Form) -> Option<f32> {
    let (short, long) = (a.sounds.len().min(b.sounds.len()), a.sounds.len().max(b.sounds.len()));
    if long > short * 2 + 2 {
        return None;
    }
    let limit = match [a, b].into_iter().find(|form| form.script == Script::Abjad) {
        Some(abjad) => match abjad.sounds.len() {
            ..=3 => 50,
            4 => 70,
            5..=6 => 105,
            _ => 130,
        },
        // A character has few readings, and a language of single syllables has many near neighbours.
        None if a.script == Script::Block || b.script == Script::Block => 45 + 5 * short as u16,
        None => match (short + long).div_ceil(2) {
            ..=3 => 50,
            4 => 80,
            5..=6 => 110,
            7..=8 => 145,
            _ => 180,
        },
    };
    distance::between(a, b, limit).map(|distance| 0.01 + 0.15 * f32::from(distance) / f32::from(limit))
}

/// One slip of the fingers, or two in a long word that starts right.
fn by_typing(a: &str, b: &str) -> Option<f32> {
    let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
    let letters = |text: &str| text.bytes().fold(0_u64, |set, letter| set | 1 << (letter % 64));
    if long - short > 2 || short < 3 || (letters(a) ^ letters(b)).count_ones() > 4 {
        return None;
    }
    let same_start = a.bytes().zip(b.bytes()).take_while(|(x, y)| x == y).count();
    // What the words share at either end cannot add to the distance, and is most of them.
    let (a, b) = (&a[same_start..], &b[same_start..]);
    let same_end = a.bytes().rev().zip(b.bytes().rev()).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[..a.len() - same_end], &b[..b.len() - same_end]);
    let slips = match (a.as_bytes(), b.as_bytes()) {
        ([] | [_], [] | [_]) => 1,
        ([w, x], [y, z]) if w == z && x == y => 1,
        _ if short >= 6 && (same_start >= 3 || short >= 8) => strsim::osa_distance(a, b),
        _ => return None,
    };
    match (slips, short) {
        (1, 3) if same_start > 0 => Some(0.18),
        (1, 4) => Some(0.12),
        (1, 5..) => Some(0.09),
        (2, _) => Some(0.18),
        _ => None,
    }
}

/// Too unlike to pair by themselves, but enough where they are all that two long names differ in.
pub fn resemblance(a: &Form, b: &Form) -> Option<Likeness> {
    let long_enough = a.text.len().min(b.text.len()) >= 4 && (a.known.is_none() || b.known.is_none());
    let near = || match (a.script, b.script) {
        (Script::Alphabet, Script::Alphabet) => strsim::osa_distance(&a.text, &b.text) <= 2,
        // One syllable for another is another name.
        (Script::Block, _) | (_, Script::Block) => false,
        _ => a.script != b.script && distance::between(a, b, 125).is_some(),
    };
    (long_enough && near()).then(|| Likeness::new(0.17, ReasonCode::Spelling))
}
