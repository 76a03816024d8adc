//! A word as a row of sounds, so that the spellings of different languages meet.
//!
//! Capitals are the sounds that English writes with two letters: `S` sh, `C` ch, `J` j, `Z` zh, `X` kh, `G` gh, `T` th
//! and `D` dh. `c` is ts, and `A` is the Arabic ayn or hamza, which Latin spelling shows as any vowel or none.

use super::{MAX_LETTERS, Script};

/// Longest first, as the first that fits is taken.
const SPELLINGS: [(&str, &str); 25] = [
    ("shch", "S"),
    ("tsch", "C"),
    ("dsch", "J"),
    ("sch", "S"),
    ("tch", "C"),
    ("dzh", "J"),
    ("sh", "S"),
    ("sz", "S"),
    ("ch", "C"),
    ("cz", "C"),
    ("dj", "J"),
    ("zh", "Z"),
    ("kh", "X"),
    ("gh", "G"),
    ("th", "T"),
    ("dh", "D"),
    ("ph", "f"),
    ("ck", "k"),
    ("tz", "c"),
    ("ts", "c"),
    ("ou", "u"),
    ("oo", "u"),
    ("ee", "i"),
    ("j", "J"),
    ("y", "i"),
];

pub fn sounds(text: &str, script: Script) -> Vec<u8> {
    if script == Script::Abjad {
        return text.as_bytes().to_vec();
    }
    let (mut sounds, mut rest) = (Vec::with_capacity(text.len()), text.as_bytes());
    while !rest.is_empty() {
        // Most letters start no spelling of their own.
        let spellings = if b"cdegjkopstyz".contains(&rest[0]) { &SPELLINGS[..] } else { &[] };
        let spelling = spellings
            .iter()
            .find(|(letters, _)| letters.as_bytes()[0] == rest[0] && rest.starts_with(letters.as_bytes()));
        let (taken, heard): (usize, &[u8]) = match (spelling, rest) {
            (Some((letters, sound)), _) => (letters.len(), sound.as_bytes()),
            (_, [b'c', b'e' | b'i' | b'y', ..]) => (1, b"s"),
            (_, [b'c']) if text.ends_with("ic") => (1, b"C"),
            (_, [b'c', ..]) => (1, b"k"),
            (_, [b'x', ..]) if sounds.is_empty() => (1, b"S"),
            (_, [b'x', ..]) => (1, b"ks"),
            _ => (1, &rest[..1]),
        };
        sounds.extend_from_slice(heard);
        rest = &rest[taken..];
    }
    sounds
}

pub const fn is_vowel(sound: u8) -> bool {
    matches!(sound, b'a' | b'e' | b'i' | b'o' | b'u' | b'A')
}

const SILENT: u8 = b'-';

/// The broad classes of consonant that a sound may belong to, likeliest first.
fn classes(sound: &u8) -> &[u8] {
    match sound {
        b'b' | b'p' => b"b",
        b't' | b'd' => b"t",
        b's' | b'z' | b'S' | b'Z' => b"s",
        b'k' | b'g' | b'q' | b'G' => b"k",
        b'T' | b'D' => b"ts",
        b'C' | b'c' => b"sk",
        b'J' => b"sk-",
        b'X' => b"k-",
        b'v' => b"-f",
        b'h' | b'w' => b"-",
        _ if is_vowel(*sound) => b"-",
        _ => std::slice::from_ref(sound),
    }
}

/// The classes of consonant that a word certainly has and may have, as bits: a quick way to tell most words apart.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Consonants {
    certain: u32,
    possible: u32,
    /// How many consonants it has, a doubled one counted once.
    fewest: u8,
    most: u8,
}

impl Consonants {
    pub fn of(sounds: &[u8]) -> Self {
        let mut this = Self::default();
        for classes in sounds.chunk_by(|a, b| a == b).map(|run| classes(&run[0])) {
            this.fewest += u8::from(!classes.contains(&SILENT));
            this.most += u8::from(classes != [SILENT]);
            let bits = classes.iter().filter(|class| **class != SILENT).fold(0, |bits, class| bits | 1 << (class % 32));
            this.possible |= bits;
            this.certain |= if classes.len() == 1 { bits } else { 0 };
        }
        this
    }

    /// At least this many consonants must change to turn one word into the other.
    pub fn changes(self, other: Self) -> u32 {
        let beyond =
            |a: Self, b: Self| (a.certain & !b.possible).count_ones().max(a.fewest.saturating_sub(b.most).into());
        beyond(self, other).max(beyond(other, self))
    }
}

/// The consonants of a word in broad classes: once for each way to hear its ambiguous sounds, up to a limit.
pub fn each_skeleton(sounds: &[u8], mut take: impl FnMut(&[u8])) {
    // Up to four are split further, and a sound has at most three classes.
    let (mut skeletons, mut count) = ([([0; MAX_LETTERS], 0); 12], 1);
    let add = |(skeleton, length): &mut ([u8; MAX_LETTERS], usize), class: u8| {
        if class != SILENT && skeleton[..*length].last() != Some(&class) {
            skeleton[*length] = class;
            *length += 1;
        }
    };
    for sound in sounds {
        let (classes, known) = (classes(sound), count);
        for &class in classes.iter().skip(1).filter(|_| known <= 4) {
            skeletons.copy_within(..known, count);
            skeletons[count..count + known].iter_mut().for_each(|skeleton| add(skeleton, class));
            count += known;
        }
        skeletons[..known].iter_mut().for_each(|skeleton| add(skeleton, classes[0]));
    }
    skeletons[..count].iter().for_each(|(skeleton, length)| take(&skeleton[..*length]));
}
