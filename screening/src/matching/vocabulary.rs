//! Every distinct word of a list, filed so that the words like a given one are found without trying them all.

use std::collections::HashMap;

use super::word::likeness;
use crate::name::{Form, Script, sound::skeletons};

#[derive(Default)]
pub struct Vocabulary {
    /// Each word, with the names that it occurs in.
    words: Vec<(Form, Vec<u32>)>,
    /// Keys with the words filed under them, sorted.
    keys: Vec<(u32, u32)>,
}

impl Vocabulary {
    /// Takes each word with its name's number, and whether it is a run of words.
    pub fn new<'a>(occurrences: impl Iterator<Item = (&'a Form, u32, bool)>) -> Self {
        let (mut this, mut places) = (Self::default(), HashMap::new());
        for (form, name, run) in occurrences {
            let place = *places.entry((form, run)).or_insert_with(|| {
                this.keys.extend(keys(form, run).into_iter().map(|key| (key, this.words.len() as u32)));
                this.words.push((form.clone(), Vec::new()));
                this.words.len() - 1
            });
            this.words[place].1.push(name);
        }
        this.keys.sort_unstable();
        this
    }

    /// The names that hold a word like `form`, in one slice for each such word, with that word's doubt.
    pub fn like(&self, form: &Form, run: bool) -> impl Iterator<Item = (&[u32], f32)> {
        let mut places = Vec::new();
        for key in keys(form, run) {
            let from = self.keys.partition_point(|(other, _)| *other < key);
            places.extend(self.keys[from..].iter().take_while(|(other, _)| *other == key).map(|(_, place)| *place));
        }
        places.sort_unstable();
        places.dedup();
        let words = places.into_iter().map(|place| &self.words[place as usize]);
        words.filter_map(move |(word, names)| Some((names.as_slice(), likeness(form, word)?.doubt)))
    }
}

/// Words share a key if their consonants agree, or if leaving one letter out of each makes them the same.
fn keys(form: &Form, run: bool) -> Vec<u32> {
    let mut keys = Vec::new();
    let mut add = |space: u8, letters: &[u8], shortened_from: usize| {
        keys.push(hash(space, letters, None));
        if letters.len() >= shortened_from {
            keys.extend((0..letters.len()).map(|gap| hash(space, letters, Some(gap))));
        }
    };
    for skeleton in skeletons(&form.sounds) {
        add(0, &skeleton, if run { usize::MAX } else { 5 });
    }
    if !run && form.script != Script::Block {
        add(1, form.text.as_bytes(), 4);
    }
    if let Some(known) = form.known {
        add(2, &known.line.to_le_bytes(), usize::MAX);
    }
    keys.sort_unstable();
    keys.dedup();
    keys
}

/// FNV-1a. A collision only costs one needless comparison.
fn hash(space: u8, letters: &[u8], gap: Option<usize>) -> u32 {
    let kept = letters.iter().enumerate().filter(|(at, _)| Some(*at) != gap).map(|(_, letter)| *letter);
    [space].into_iter().chain(kept).fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
