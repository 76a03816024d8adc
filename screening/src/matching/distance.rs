//! How far apart two words sound, in hundredths of one wrong consonant.

use std::sync::LazyLock;

use crate::name::{Form, MAX_LETTERS, Script, sound::is_vowel};

const WRONG: u16 = 100;

/// Sounds that languages spell in each other's place.
const BETWEEN_ALPHABETS: [(&str, u16); 4] = [
    ("vw kq Tt Dd Gg", 10),
    ("Ji JZ CS Xh XC Xk Ck wu sz cs cz cC ck qg qG Ss Dz Ts vf ie ou", 25),
    ("ae gh kg CJ CZ Jg Zz bp dt bv", 40),
    ("ao au ai eo eu io iu", 55),
];

/// An abjad's letter first, then what Latin spelling makes of it.
const FROM_ABJAD: [(&str, u16); 4] = [
    ("wu wo wv ie qk Tt Ts Dd Dz DT SC Gg Aa Ae Ai Ao Au", 5),
    ("ae qg qG Jg JZ ZJ Xk Xh XC kq kC kg bp fv pf bv Ss cz cs tT dD gG", 15),
    ("ao sz zs zD sc hX CS Gq ia Ji iJ dt td zZ", 35),
    ("ai au wa we", 55),
];

/// What the systems for writing Chinese and Korean in Latin letters disagree on. Any other change is another syllable.
const FROM_BLOCKS: [(&str, u16); 2] = [("kg bp dt CJ lr Ss wu vw", 8), ("ou CZ Cq cz cC", 20)];

type Table = [[u8; 128]; 128];

fn table(pairs: &[&[(&str, u16)]], both_ways: bool) -> Box<Table> {
    let mut table = Box::new([[WRONG as u8; 128]; 128]);
    for (list, cost) in pairs.iter().copied().flatten() {
        for pair in list.split(' ').map(str::as_bytes) {
            let (a, b) = (usize::from(pair[0]), usize::from(pair[1]));
            table[a][b] = *cost as u8;
            if both_ways {
                table[b][a] = *cost as u8;
            }
        }
    }
    (0..128).for_each(|sound| table[sound][sound] = 0);
    table
}

static ALPHABETS: LazyLock<Box<Table>> = LazyLock::new(|| table(&[&BETWEEN_ALPHABETS], true));
static ABJAD: LazyLock<Box<Table>> = LazyLock::new(|| table(&[&FROM_ABJAD], false));
static ABJADS: LazyLock<Box<Table>> =
    LazyLock::new(|| table(&[&[("Aa Ai Aw ah kg kq Dz Dd Ts Tt Jg bp fv Gq", 35)]], true));
static BLOCKS: LazyLock<Box<Table>> = LazyLock::new(|| table(&[&FROM_BLOCKS], true));
static SYLLABIC: LazyLock<Box<Table>> =
    LazyLock::new(|| table(&[&BETWEEN_ALPHABETS, &[("lr bv fp fh kg bp dt CJ mn", 20)]], true));

/// What it costs that the other word has nothing for the sound at `at`.
fn unanswered(word: &Form, at: usize, other: Script) -> u16 {
    let sounds = &word.sounds;
    let (sound, first, last) = (sounds[at], at == 0, at + 1 == sounds.len());
    if !first && sounds[at - 1] == sound {
        return if word.script == Script::Abjad {
            30
        } else if other == Script::Alphabet {
            10
        } else {
            0
        };
    }
    let after_vowel = !first && is_vowel(sounds[at - 1]);
    match (word.script, other, sound) {
        (Script::Abjad, Script::Abjad, b'a' | b'A') => 40,
        (Script::Abjad, Script::Abjad, _) => WRONG,
        (Script::Abjad, _, b'A') => 10,
        (Script::Abjad, _, b'h') if last => 10,
        (Script::Abjad, _, b'a' | b'i' | b'w' | b'h') => 45,
        (Script::Abjad, ..) => WRONG,
        (_, Script::Abjad, _) if is_vowel(sound) && first => 45,
        (_, Script::Abjad, b'a' | b'i' | b'o' | b'u') if last && !after_vowel => 40,
        (_, Script::Abjad, _) if is_vowel(sound) => 2,
        (Script::Syllabic, Script::Alphabet, b'u' | b'o' | b'h') | (_, Script::Syllabic, b'a') => 8,
        // Korean's eo and eu are single vowels, which older spellings write o and u.
        (Script::Block, _, b'e') | (_, Script::Block, b'e') if matches!(sounds.get(at + 1), Some(b'o' | b'u')) => 5,
        // Hui is also written Hi, U as Woo, and O as Oh.
        (Script::Block, ..) | (_, Script::Block, _) => match sound {
            b'h' if last => 15,
            b'w' if sounds.get(at + 1) == Some(&b'u') => 10,
            b'u' if sounds.get(at + 1) == Some(&b'i') => 25,
            _ => WRONG,
        },
        (_, _, b'i' | b'e' | b'J') if after_vowel => 25,
        (_, _, b'i') if sounds.get(at + 1).is_some_and(|next| is_vowel(*next)) => 25,
        (_, _, b'e' | b'h') if last => 25,
        // Latvian, Lithuanian and Greek end a man's name in s.
        (_, _, b's') if last && at >= 5 => 35,
        (_, _, b'h' | b'w') => 50,
        _ if is_vowel(sound) => 50,
        _ => WRONG,
    }
}

/// The sound that a letter followed by h is mistaken for: the t and h of Fathi are two sounds.
fn with_h(sound: u8) -> u8 {
    match sound {
        b's' | b't' | b'd' | b'z' | b'g' => sound.to_ascii_uppercase(),
        b'k' => b'X',
        b'D' => b'D',
        _ => 0,
    }
}

/// A weighted edit distance, or `None` once it must pass `limit`.
pub fn between(a: &Form, b: &Form, limit: u16) -> Option<u16> {
    let syllabic = a.script == Script::Syllabic || b.script == Script::Syllabic;
    if a.consonants.changes(b.consonants) > u32::from(limit.div_ceil(WRONG + WRONG / 2) + u16::from(syllabic)) {
        return None;
    }
    let (a, b) = if b.script == Script::Abjad { (b, a) } else { (a, b) };
    let table: &Table = match (a.script, b.script) {
        (Script::Abjad, Script::Abjad) => &ABJADS,
        (Script::Abjad, _) => &ABJAD,
        (Script::Alphabet, Script::Alphabet) => &ALPHABETS,
        (Script::Block, _) | (_, Script::Block) => &BLOCKS,
        _ => &SYLLABIC,
    };
    let from_abjad = a.script == Script::Abjad && b.script != Script::Abjad;
    let width = b.sounds.len();
    let mut skips = [0; MAX_LETTERS];
    let mut rows = [[0_u16; MAX_LETTERS + 1]; 3];
    for at in 0..width {
        skips[at] = unanswered(b, at, a.script);
        rows[0][at + 1] = rows[0][at] + skips[at];
    }
    let mut best_before = 0;
    for (i, &sound) in a.sounds.iter().enumerate() {
        let (before, above, here) = ((i + 2) % 3, i % 3, (i + 1) % 3);
        let skip = unanswered(a, i, b.script);
        // A first alef only carries a vowel, and a last h or y is often the vowel a.
        let carrier = from_abjad && i == 0 && sound == b'a';
        let ending = from_abjad && i + 1 == a.sounds.len() && matches!(sound, b'h' | b'i');
        let digraph = if sound == b'h' && i > 0 { with_h(a.sounds[i - 1]) } else { 0 };
        rows[here][0] = rows[above][0] + skip;
        let mut best = rows[here][0];
        for (j, &other) in b.sounds.iter().enumerate() {
            let mut swap = u16::from(table[usize::from(sound)][usize::from(other)]);
            if carrier && is_vowel(other) {
                swap = swap.min(5);
            } else if ending && j + 1 == width && matches!(other, b'a' | b'e') {
                swap = swap.min(10);
            }
            let mut cost = (rows[above][j] + swap).min(rows[above][j + 1] + skip).min(rows[here][j] + skips[j]);
            if other == digraph {
                cost = cost.min(rows[before][j]);
            }
            rows[here][j + 1] = cost;
            best = best.min(cost);
        }
        if best > limit && best_before > limit {
            return None;
        }
        best_before = best;
    }
    Some(rows[a.sounds.len() % 3][width]).filter(|distance| *distance <= limit)
}
