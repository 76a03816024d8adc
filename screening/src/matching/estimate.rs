//! How much memory a catalog will take, from one quick pass over its listings.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::names::{kinds, texts};
use crate::list::Listing;

const SLOTS: usize = 1 << 24;
/// What an allocator adds to a small block, with rounding.
const BLOCK: usize = 24;
/// Bytes for each name, each word in it, each distinct word and each of its letters, and each number's keys. They
/// follow the index's tables, and the `size` example checks them against the real peak.
const NAME: usize = 24;
const WORD: usize = 36;
const DISTINCT_WORD: usize = 50;
const DISTINCT_LETTER: usize = 13;
const NUMBER: usize = 48;

/// Adds up what a [`Catalog`](super::Catalog) takes at its peak, with its listings.
pub struct Estimate {
    bytes: u64,
    /// A bit for the hash of each word met. Words that collide in it make the count of distinct ones a little low.
    seen: Vec<u64>,
}

impl Default for Estimate {
    fn default() -> Self {
        Self { bytes: 0, seen: vec![0; SLOTS / 64] }
    }
}

impl Estimate {
    pub fn add(&mut self, listing: &Listing) {
        let mut bytes = held(listing) + NUMBER * listing.identifiers.len();
        let readings = kinds(&listing.entry).len();
        for text in texts(&listing.entry) {
            bytes += NAME * readings;
            for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
                // From here on, a script writes a word with each character.
                let blocks = word.chars().filter(|c| *c >= '\u{3400}').count();
                bytes += WORD * readings * blocks.max(1);
                if blocks == 0 && self.is_new(word) {
                    bytes += DISTINCT_WORD + DISTINCT_LETTER * word.chars().count();
                }
            }
        }
        self.bytes += bytes as u64;
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    fn is_new(&mut self, word: &str) -> bool {
        let slot = BuildHasherDefault::<DefaultHasher>::default().hash_one(word) as usize % SLOTS;
        let (bits, bit) = (&mut self.seen[slot / 64], 1 << (slot % 64));
        std::mem::replace(bits, *bits | bit) & bit == 0
    }
}

fn held(listing: &Listing) -> usize {
    let block = |bytes: usize| if bytes == 0 { 0 } else { bytes + BLOCK };
    let entry = &listing.entry;
    let numbers = listing.identifiers.iter().map(|identifier| &*identifier.number);
    let strings = texts(entry).chain(numbers).chain([&*entry.id, &entry.program, &entry.remarks]);
    let vectors = [
        size_of_val(&*entry.aliases),
        size_of_val(&*listing.identifiers),
        size_of_val(&*entry.born),
        size_of_val(&*listing.nationalities),
        size_of_val(&*listing.countries),
    ];
    size_of::<Listing>() + strings.map(str::len).chain(vectors).map(block).sum::<usize>()
}
