//! Every name of a list, as the numbers of its words. It picks the few names that are worth weighing in full.
//!
//! A name that has been taken apart fills over a kilobyte, so none is kept: a candidate is read again from its entry.

use super::{
    align::bits,
    lookup::Lookups,
    postings::Postings,
    vocabulary::{self, Vocabulary, keys},
    word::{JOINED, likeness, resemblance},
};
use crate::{
    Kind,
    list::{Entry, EntryKind},
    name::{Form, Name, Role, Run, Sense, Word},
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

    /// Its number, with the marks that spare fetching it.
    fn marked(&self, number: u32) -> u32 {
        let one_word = if self.core_words <= 1 { ONE_WORD } else { 0 };
        number | one_word | if self.kind == Kind::Company { COMPANY } else { 0 }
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
    /// Sorted. Runs outnumber words, so their letters are not kept.
    runs: Vec<FiledRun>,
}

/// Neighbouring words of a filed name, under one of their keys.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FiledRun {
    key: [u8; 3],
    /// Its first word, times four, and what follows: one to three more words, or 0 for a word beyond an article.
    span: u8,
    /// With the marks that `bearers` has.
    name: u32,
}

impl FiledRun {
    fn new(key: u64, run: &Run, name: u32) -> Self {
        let more = if run.without_article { 0 } else { run.words.len() - 1 };
        Self { key: Self::short(key), span: (run.words.start * 4 + more) as u8, name }
    }

    fn short(key: u64) -> [u8; 3] {
        let [a, b, c, ..] = key.to_le_bytes();
        [a, b, c]
    }

    fn words(&self) -> impl Iterator<Item = usize> {
        let (first, more) = (usize::from(self.span / 4), usize::from(self.span % 4));
        if more == 0 { (first..=first + 2).step_by(2) } else { (first..=first + more).step_by(1) }
    }
}

/// Some of our words, as bits, that a filed name seems to have.
#[derive(Clone, Copy)]
struct Find {
    name: u32,
    words: u32,
    /// One side writes as one word what the other writes as several.
    joined: bool,
    /// The word is all but the same.
    close: bool,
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
            let (first_word, core_words, tells) = (words.len() as u32, name.core_words() as u8, name.telling());
            let this = Filed {
                entry: entry as u32,
                place,
                first_word,
                words: name.words.len() as u8,
                core_words,
                reading,
                kind,
            };
            words.extend(name.words.iter().map(|word| vocabulary.add(&word.form)));
            for run in name.runs.iter().filter(|run| bits(&run.words) as u32 & tells != 0) {
                keys(&run.form, true, &mut run_keys);
                runs.extend(run_keys.iter().map(|key| FiledRun::new(*key, run, this.marked(filed.len() as u32))));
            }
            telling.push(tells);
            filed.push(this);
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
                words.for_each(|(_, word)| file(*word as usize, name.marked(number)));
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
        if let Some((_, count)) = lookup.counts.iter().find(|(within, _)| *within == doubt) {
            return *count;
        }
        let mut entries = Vec::new();
        for at in 0..lookup.words.len() {
            if lookup.doubt(at, &self.vocabulary).is_some_and(|found| found <= doubt) {
                let names = self.bearers.get(lookup.words[at] as usize);
                entries.extend(names.iter().map(|name| self.filed[(name & NUMBER) as usize].entry));
            }
        }
        entries.sort();
        entries.dedup();
        lookup.counts.push((doubt, entries.len()));
        entries.len()
    }

    /// The runs with the consonants of `form`.
    fn runs_near(&self, form: &Form) -> Vec<&FiledRun> {
        let mut found = Vec::new();
        keys(form, true, &mut found);
        let filed_under = |key: [u8; 3]| {
            let from = self.runs.partition_point(|run| run.key < key);
            self.runs[from..].iter().take_while(move |run| run.key == key)
        };
        found.into_iter().map(FiledRun::short).flat_map(filed_under).collect()
    }

    fn is_run_of(&self, run: &FiledRun, form: &Form) -> bool {
        let words = self.words_of(&self.filed[(run.name & NUMBER) as usize]);
        let text: String = run.words().map(|at| self.vocabulary.spelling(words[at]).0).collect();
        let script = self.vocabulary.spelling(words[usize::from(run.span / 4)]).1;
        likeness(form, &Form::joined(&text, script)).is_some_and(|found| found.doubt <= JOINED)
    }

    /// Our words in their names. The keys lead to far more words than are alike, so it first tallies which names they
    /// lead to, and compares a word only if one of its names could then have enough of ours.
    fn finds(&self, ours: &Name, only: Option<Kind>, done: &mut Lookups) -> Vec<Find> {
        let (mut finds, mut forms, mut tally) = (Vec::new(), Vec::new(), Tally::new(self.filed.len()));
        let telling = ours.telling();
        for (covered, form) in ours.forms().filter(|(covered, _)| bits(covered) as u32 & telling != 0) {
            let (words, joined) = (bits(&covered) as u32 & telling, covered.len() > 1);
            for word in &done.of(form, joined, &self.vocabulary).words {
                self.bearers.get(*word as usize).iter().for_each(|name| tally.add(name & NUMBER, words));
            }
            let runs = if joined { Vec::new() } else { self.runs_near(form) };
            runs.iter().for_each(|run| tally.add(run.name & NUMBER, words));
            forms.push((form, words, joined, runs));
        }
        let one_word = ours.core_words() <= 1;
        let may_do = |name: u32, rare: bool| {
            only.is_none_or(|kind| (kind == Kind::Company) == (name & COMPANY != 0))
                && (rare || one_word || name & ONE_WORD != 0 || tally.has_several(name & NUMBER))
        };
        for (form, words, joined, runs) in forms {
            let lookup = done.of(form, joined, &self.vocabulary);
            for at in 0..lookup.words.len() {
                let names = self.bearers.get(lookup.words[at] as usize);
                let rare = names.len() <= RARE && self.vocabulary.sounds_as(lookup.words[at], form);
                let mut names = names.iter().filter(|name| may_do(**name, rare)).peekable();
                if let Some(doubt) = names.peek().and_then(|_| lookup.doubt(at, &self.vocabulary)) {
                    let close = doubt <= 0.06;
                    finds.extend(names.map(|name| Find { name: name & NUMBER, words, joined, close, rare }));
                }
            }
            let runs = runs.into_iter().filter(|run| may_do(run.name, false) && self.is_run_of(run, form));
            finds.extend(runs.map(|run| Find {
                name: run.name & NUMBER,
                words,
                joined: true,
                close: false,
                rare: false,
            }));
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
                close: a.close || b.close,
                rare: a.rare || b.rare,
                ..a
            })?;
            let theirs = &self.filed[all.name as usize];
            self.is_near(ours, theirs, all, &mut scratch).then_some(theirs)
        });
        worth_weighing.collect()
    }

    /// All but one word of the shorter name must have been found. The last may be too unlike for the keys to find,
    /// so it is tried against each of their words.
    fn is_near(&self, ours: &Name, theirs: &Filed, found: Find, scratch: &mut Form) -> bool {
        let (shared, our_core) = (found.words.count_ones() as usize, ours.core_words());
        let (needed, most) = (our_core.min(theirs.core_words.into()), our_core.max(theirs.core_words.into()));
        if shared >= needed {
            let stands_alone =
                most <= 1 || (most <= 3 && (found.joined || (found.close && theirs.kind == Kind::Company)));
            if shared >= 2 || stands_alone {
                return true;
            }
        } else if shared + 1 < needed || (shared == 1 && !found.rare) {
            return false;
        }
        let left = |(at, word): &(usize, &Word)| found.words >> at & 1 == 0 && word.role != Role::Particle;
        // A firm may have changed its trade.
        if shared >= 2 && ours.words.iter().enumerate().filter(left).any(|(_, word)| word.sense == Sense::Trade) {
            return true;
        }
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
