//! Every distinct word of a list, filed so that the words like a given one are found without trying them all.

use std::{collections::HashMap, hash::BuildHasher};

use super::postings::Postings;
use crate::name::{
    Form, Known, Script,
    sound::{Consonants, each_skeleton},
};

/// A [`Form`] whose letters and sounds lie in the vocabulary's one string.
struct Packed {
    start: u32,
    letters: u8,
    sounds: u8,
    script: Script,
    known: Option<Known>,
    consonants: Consonants,
}

#[derive(Default)]
pub struct Vocabulary {
    words: Vec<Packed>,
    text: String,
    /// Words by the low bits of their keys. The bits that a word's number leaves free hold more of the key.
    buckets: Postings,
    bucket_mask: u64,
    number_mask: u32,
}

#[derive(Default)]
pub struct Builder {
    vocabulary: Vocabulary,
    /// By a randomly keyed 64-bit hash of the word, which spares a second copy of it.
    numbers: HashMap<u64, u32>,
}

impl Builder {
    /// The word's number.
    pub fn add(&mut self, form: &Form) -> u32 {
        let hash = self.numbers.hasher().hash_one((&form.text, form.script, form.known));
        let Vocabulary { words, text, .. } = &mut self.vocabulary;
        *self.numbers.entry(hash).or_insert_with(|| {
            let Form { script, known, consonants, .. } = *form;
            let (letters, sounds) = (form.text.len() as u8, form.sounds.len() as u8);
            words.push(Packed { start: text.len() as u32, letters, sounds, script, known, consonants });
            text.push_str(&form.text);
            text.extend(form.sounds.iter().copied().map(char::from));
            words.len() as u32 - 1
        })
    }

    pub fn finish(self) -> Vocabulary {
        let Self { vocabulary: mut this, numbers } = self;
        drop(numbers);
        let words = this.words.len().next_power_of_two();
        (this.bucket_mask, this.number_mask) = (words as u64 * 2 - 1, words as u32 - 1);
        this.buckets = Postings::new(words * 2, |file| {
            let (mut form, mut found) = (Form::default(), Vec::new());
            for number in 0..this.words.len() as u32 {
                this.load(number, &mut form);
                keys(&form, false, &mut found);
                found.iter().map(|key| this.place(*key)).for_each(|(bucket, check)| file(bucket, check | number));
            }
        });
        this
    }
}

impl Vocabulary {
    pub fn count(&self) -> usize {
        self.words.len()
    }

    /// Fills `form` in place, as a search looks at thousands of words.
    pub fn load(&self, number: u32, form: &mut Form) {
        let word = &self.words[number as usize];
        let (text, rest) = self.text[word.start as usize..].split_at(word.letters.into());
        text.clone_into(&mut form.text);
        rest.as_bytes()[..word.sounds.into()].clone_into(&mut form.sounds);
        (form.script, form.known, form.consonants) = (word.script, word.known, word.consonants);
    }

    fn place(&self, key: u64) -> (usize, u32) {
        ((key & self.bucket_mask) as usize, (key >> 32) as u32 & !self.number_mask)
    }

    pub fn spelling(&self, number: u32) -> (&str, Script) {
        let word = &self.words[number as usize];
        (&self.text[word.start as usize..][..word.letters.into()], word.script)
    }

    pub fn sounds_as(&self, number: u32, form: &Form) -> bool {
        let word = &self.words[number as usize];
        let sounds = || &self.text.as_bytes()[word.start as usize + usize::from(word.letters)..][..word.sounds.into()];
        word.consonants == form.consonants && sounds() == form.sounds
    }

    /// The words that share a key with `form`. A run of words is only looked for by its consonants.
    pub fn near(&self, form: &Form, run: bool) -> Vec<u32> {
        let (mut found, mut numbers) = (Vec::new(), Vec::new());
        keys(form, run, &mut found);
        for (bucket, check) in found.into_iter().map(|key| self.place(key)) {
            let filed = self.buckets.get(bucket).iter().filter(|filed| *filed & !self.number_mask == check);
            numbers.extend(filed.map(|filed| filed & self.number_mask));
        }
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}

/// Words share a key if their consonants agree, or if leaving one letter out of each makes them the same.
pub fn keys(form: &Form, run: bool, keys: &mut Vec<u64>) {
    keys.clear();
    let mut add = |space: u8, letters: &[u8], shortened_from: usize| {
        keys.push(hash(space, letters, &[]));
        if letters.len() >= shortened_from {
            keys.extend((0..letters.len()).map(|gap| hash(space, &letters[..gap], &letters[gap + 1..])));
        }
    };
    each_skeleton(&form.sounds, |skeleton| add(0, skeleton, if run { usize::MAX } else { 5 }));
    if !run && form.script != Script::Block {
        add(1, form.text.as_bytes(), 4);
    }
    if let Some(known) = form.known {
        add(2, &known.line.to_le_bytes(), usize::MAX);
    }
    keys.sort_unstable();
    keys.dedup();
}

/// FNV-1a, with its high bits folded into the low. A collision only costs one needless comparison.
fn hash(space: u8, start: &[u8], end: &[u8]) -> u64 {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01B3);
    let hash = [space].iter().chain(start).chain(end).fold(0xCBF2_9CE4_8422_2325, step);
    let hash = (hash ^ hash >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    hash ^ hash >> 32
}
