//! Every name of a list, as the numbers of its words. It picks the few names that are worth weighing in full.
//!
//! A name that has been taken apart fills over a kilobyte, so none is kept: a candidate is read again from its entry.

use super::{
    align::bits,
    lookup::Lookups,
    postings::Postings,
    vocabulary::{self, Vocabulary, keys},
    word::{likeness, resemblance},
};
use crate::{
    Kind,
    list::{Entry, EntryKind},
    name::{Form, Name, Role, Word},
};

/// A word in no more names than this is reason enough to look at them all.
const RARE: usize = 40;

/// Beside a name's number in `bearers`, so that most names are passed over without being fetched.
const ONE_WORD: u32 = 1 << 31;
const COMPANY: u32 = 1 << 30;
const NUMBER: u32 = COMPANY - 1;

/// One reading of one name of one entry.
pub struct Filed {
    pub entry: u32,
    /// 0 for the main name, and from 1 for the aliases.
    place: u32,
    first_word: u32,
    words: u8,
    pub core_words: u8,
    reading: u8,
    pub kind: Kind,
}

impl Filed {
    /// The name as the list writes it, and whether it is a weak alias.
    pub fn text<'a>(&self, entry: &'a Entry) -> (&'a str, bool) {
        match (self.place as usize).checked_sub(1).map(|at| &entry.aliases[at]) {
            Some(alias) => (&alias.name, alias.weak),
            None => (&entry.name, false),
        }
    }

    pub fn read(&self, entry: &Entry) -> Name {
        readings(entry, self.text(entry).0, self.kind).swap_remove(self.reading.into())
    }
}

pub struct Names {
    filed: Vec<Filed>,
    /// The words of each name, end to end.
    words: Vec<u32>,
    vocabulary: Vocabulary,
    /// For each word, the names in which it is a word of substance.
    bearers: Postings,
    /// The key of each run of words with its name, sorted. Runs outnumber words, so their letters are not kept.
    runs: Vec<(u32, u32)>,
}

/// Some of our words, as bits, that a filed name seems to have.
#[derive(Clone, Copy)]
struct Find {
    name: u32,
    words: u32,
    /// One side writes as one word what the other writes as several.
    joined: bool,
    rare: bool,
}

/// For each name, which one of our words may be in it, or that several may.
struct Tally(Vec<u8>);

impl Tally {
    const SEVERAL: u8 = u8::MAX;

    fn new(names: usize) -> Self {
        Self(vec![0; names])
    }

    fn add(&mut self, name: u32, words: u32) {
        let mark = if words.is_power_of_two() { words.trailing_zeros() as u8 + 1 } else { Self::SEVERAL };
        let held = &mut self.0[name as usize];
        *held = if *held == 0 || *held == mark { mark } else { Self::SEVERAL };
    }

    fn has_several(&self, name: u32) -> bool {
        self.0[name as usize] == Self::SEVERAL
    }
}

pub fn kinds(entry: &Entry) -> &'static [Kind] {
    match entry.kind {
        EntryKind::Person => &[Kind::Person],
        EntryKind::Company | EntryKind::Craft => &[Kind::Company],
        EntryKind::Unstated => &[Kind::Person, Kind::Company],
    }
}

pub fn texts(entry: &Entry) -> impl Iterator<Item = &str> {
    [&*entry.name].into_iter().chain(entry.aliases.iter().map(|alias| &*alias.name))
}

/// A person's alias of one word is often another family name, so it is also read after their first name.
fn readings(entry: &Entry, text: &str, kind: Kind) -> Vec<Name> {
    let mut readings = Name::readings(text, kind);
    let is_surname = |name: &Name| {
        name.core_words() == 1 && name.words.iter().all(|word| matches!(word.role, Role::Core | Role::Particle))
    };
    if kind == Kind::Person && text != entry.name && matches!(&readings[..], [alias] if is_surname(alias)) {
        let given = entry.name.split_once(',').map_or(&*entry.name, |(_, given)| given).split_whitespace().next();
        let first = given.filter(|first| !text.to_lowercase().contains(&first.to_lowercase()));
        readings.extend(first.into_iter().flat_map(|first| Name::readings(&format!("{first} {text}"), kind)));
    }
    readings
}

impl Names {
    /// Takes each entry with its place in the list, in order.
    pub fn new<'a>(entries: impl Iterator<Item = (usize, &'a Entry)>) -> Self {
        let (mut filed, mut words, mut telling, mut runs) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let (mut vocabulary, mut run_keys) = (vocabulary::Builder::default(), Vec::new());
        let mut file = |name: Name, entry: usize, place: u32, reading: u8, kind: Kind| {
            let (first_word, core_words) = (words.len() as u32, name.core_words() as u8);
            let (number, tells) = (filed.len() as u32, name.telling());
            words.extend(name.words.iter().map(|word| vocabulary.add(&word.form)));
            telling.push(tells);
            for run in name.runs.iter().filter(|run| bits(&run.words) as u32 & tells != 0) {
                keys(&run.form, true, &mut run_keys);
                runs.extend(run_keys.iter().map(|key| (*key as u32, number)));
            }
            let (entry, words) = (entry as u32, name.words.len() as u8);
            filed.push(Filed { entry, place, first_word, words, core_words, reading, kind });
        };
        for (at, entry) in entries {
            for (place, text) in (0..).zip(texts(entry)) {
                for &kind in kinds(entry) {
                    (0..)
                        .zip(readings(entry, text, kind))
                        .for_each(|(reading, name)| file(name, at, place, reading, kind));
                }
            }
        }
        runs.sort_unstable();
        runs.dedup();
        let mut this = Self { filed, words, vocabulary: vocabulary.finish(), bearers: Postings::default(), runs };
        this.bearers = Postings::new(this.vocabulary.count(), |file| {
            for ((number, name), tells) in (0..).zip(&this.filed).zip(&telling) {
                let words = this.words_of(name).iter().enumerate().filter(|(at, _)| tells >> at & 1 == 1);
                let one_word = if name.core_words <= 1 { ONE_WORD } else { 0 };
                let company = if name.kind == Kind::Company { COMPANY } else { 0 };
                words.for_each(|(_, word)| file(*word as usize, number | one_word | company));
            }
        });
        this
    }

    fn words_of(&self, name: &Filed) -> &[u32] {
        &self.words[name.first_word as usize..][..name.words.into()]
    }

    /// How many entries the list has.
    pub fn entries(&self) -> usize {
        self.filed.last().map_or(0, |name| name.entry as usize + 1)
    }

    /// How many entries have a word within `doubt` of this one.
    pub fn entries_with(&self, form: &Form, doubt: f32, done: &mut Lookups) -> usize {
        let lookup = done.of(form, false, &self.vocabulary);
        let doubts = lookup.entries.take().unwrap_or_else(|| {
            let mut entries = Vec::new();
            for at in 0..lookup.words.len() {
                let Some(doubt) = lookup.doubt(at, &self.vocabulary) else { continue };
                let names = self.bearers.get(lookup.words[at] as usize);
                entries.extend(names.iter().map(|name| (self.filed[(name & NUMBER) as usize].entry, doubt)));
            }
            entries.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            entries.dedup_by_key(|(entry, _)| *entry);
            let mut doubts: Vec<f32> = entries.into_iter().map(|(_, doubt)| doubt).collect();
            doubts.sort_unstable_by(f32::total_cmp);
            doubts
        });
        lookup.entries.insert(doubts).partition_point(|found| *found <= doubt)
    }

    /// The names that have a run of words with the consonants of `form`.
    fn runs_like(&self, form: &Form) -> impl Iterator<Item = u32> {
        let mut found = Vec::new();
        keys(form, true, &mut found);
        found.into_iter().map(|key| key as u32).flat_map(move |key| {
            let from = self.runs.partition_point(|(other, _)| *other < key);
            self.runs[from..].iter().take_while(move |(other, _)| *other == key).map(|(_, name)| *name)
        })
    }

    /// Our words in their names. The keys lead to far more words than are alike, so it first tallies which names they
    /// lead to, and compares a word only if one of its names could then have enough of ours.
    fn finds(&self, ours: &Name, only: Option<Kind>, done: &mut Lookups) -> Vec<Find> {
        let forms = ours.forms().map(|(words, form)| (form, bits(&words) as u32 & ours.telling(), words.len() > 1));
        let forms: Vec<_> = forms.filter(|(_, words, _)| *words != 0).collect();
        let (mut finds, mut tally) = (Vec::new(), Tally::new(self.filed.len()));
        for &(form, words, joined) in &forms {
            for word in &done.of(form, joined, &self.vocabulary).words {
                self.bearers.get(*word as usize).iter().for_each(|name| tally.add(name & NUMBER, words));
            }
            for name in (!joined).then(|| self.runs_like(form)).into_iter().flatten() {
                tally.add(name, words);
                finds.push(Find { name, words, joined: true, rare: false });
            }
        }
        let one_word = ours.core_words() <= 1;
        for (form, words, joined) in forms {
            let lookup = done.of(form, joined, &self.vocabulary);
            for at in 0..lookup.words.len() {
                let names = self.bearers.get(lookup.words[at] as usize);
                let rare = names.len() <= RARE && self.vocabulary.sounds_as(lookup.words[at], form);
                let may_do = |name: &&u32| {
                    (rare || one_word || *name & ONE_WORD != 0 || tally.has_several(*name & NUMBER))
                        && only.is_none_or(|kind| (kind == Kind::Company) == (*name & COMPANY != 0))
                };
                let mut names = names.iter().filter(may_do).peekable();
                if names.peek().is_some() && lookup.doubt(at, &self.vocabulary).is_some() {
                    finds.extend(names.map(|name| Find { name: name & NUMBER, words, joined, rare }));
                }
            }
        }
        finds
    }

    /// The names of one kind, or of both, that may match ours, in the order of their entries.
    pub fn candidates(&self, ours: &Name, only: Option<Kind>, done: &mut Lookups) -> Vec<&Filed> {
        let mut finds = self.finds(ours, only, done);
        // The finds are a few long stretches in order already, which the stable sort only merges.
        finds.sort_by_key(|find| find.name);
        let mut scratch = Form::default();
        let worth_weighing = finds.chunk_by(|a, b| a.name == b.name).filter_map(|finds| {
            let all = finds.iter().copied().reduce(|a, b| Find {
                words: a.words | b.words,
                joined: a.joined || b.joined,
                rare: a.rare || b.rare,
                ..a
            })?;
            let theirs = &self.filed[all.name as usize];
            (only.is_none_or(|kind| kind == theirs.kind) && self.is_near(ours, theirs, all, &mut scratch))
                .then_some(theirs)
        });
        worth_weighing.collect()
    }

    /// All but one word of the shorter name must have been found. The last may be too unlike for the keys to find,
    /// so it is tried against each of their words.
    fn is_near(&self, ours: &Name, theirs: &Filed, found: Find, scratch: &mut Form) -> bool {
        let (shared, our_core) = (found.words.count_ones() as usize, ours.core_words());
        let (needed, most) = (our_core.min(theirs.core_words.into()), our_core.max(theirs.core_words.into()));
        if shared >= needed {
            let stands_alone = most <= 1 || (most <= 3 && (found.joined || theirs.kind == Kind::Company));
            if shared >= 2 || stands_alone {
                return true;
            }
        } else if shared + 1 < needed || (shared == 1 && !found.rare) {
            return false;
        }
        let left = |(at, word): &(usize, &Word)| found.words >> at & 1 == 0 && word.role != Role::Particle;
        let may_be_acronym = theirs.kind == Kind::Company && most >= needed + 2;
        self.words_of(theirs).iter().any(|word| {
            self.vocabulary.load(*word, scratch);
            ours.words.iter().enumerate().filter(left).any(|(_, Word { form, .. })| {
                let (a, b) = (form.text.as_bytes(), scratch.text.as_bytes());
                a.starts_with(b)
                    || b.starts_with(a)
                    || (may_be_acronym && a[0] == b[0] && a.len().min(b.len()) <= 6)
                    || likeness(form, scratch).is_some()
                    || (shared >= 2 && resemblance(form, scratch).is_some())
            })
        })
    }
}
