//! Searches a list: picks the few names that share words with the subject's, then weighs each in full.

use super::{Reason, ReasonCode, THRESHOLD, align::bits, assess::Assessment, score, vocabulary::Vocabulary};
use crate::{
    Kind, Subject,
    birth::Agreement,
    list::{Entry, EntryKind},
    name::{Name, Role},
};

/// A word in no more names than this is reason enough to weigh them all.
const RARE: usize = 40;
/// Shares are taken of at least this many entries, so that a short list does not make every word look common.
const POPULATION: f32 = 5000.0;
/// The least share of people taken to bear a name from the table of very common ones.
const COMMON_SHARE: f32 = 0.01;

/// One name of one entry.
struct Listed {
    entry: usize,
    /// Its place among the entry's aliases, or `None` for the main name.
    alias: Option<usize>,
    kind: Kind,
    name: Name,
    core_words: usize,
}

pub struct Index {
    entries: Vec<Entry>,
    names: Vec<Listed>,
    vocabulary: Vocabulary,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Hit<'a> {
    pub entry: &'a Entry,
    /// The name or alias that scored best.
    pub matched: &'a str,
    pub score: f64,
    pub reasons: Vec<Reason>,
}

impl Index {
    pub fn new(entries: Vec<Entry>) -> Self {
        let mut names = Vec::new();
        for (place, entry) in entries.iter().enumerate() {
            let kinds: &[Kind] = match entry.kind {
                EntryKind::Person => &[Kind::Person],
                EntryKind::Company | EntryKind::Craft => &[Kind::Company],
                EntryKind::Unstated => &[Kind::Person, Kind::Company],
            };
            let aliases = entry.aliases.iter().enumerate().map(|(at, alias)| (Some(at), &alias.name));
            for (alias, text) in [(None, &entry.name)].into_iter().chain(aliases) {
                for &kind in kinds {
                    let listed = |name: Name| Listed { entry: place, alias, kind, core_words: name.core_words(), name };
                    names.extend(Name::readings(text, kind).into_iter().map(listed));
                }
            }
        }
        let occurrences = (0..).zip(&names).flat_map(|(number, listed)| {
            telling_forms(&listed.name).map(move |(words, form)| (form, number, words.len() > 1))
        });
        Self { vocabulary: Vocabulary::new(occurrences), entries, names }
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Every entry that scores the threshold or more, best first.
    pub fn search(&self, subject: &Subject) -> Vec<Hit<'_>> {
        let mut hits: Vec<(usize, Hit)> = Vec::new();
        for name in Name::readings(&subject.name, subject.kind) {
            let (candidates, shares) = self.candidates(&name);
            hits.extend(
                candidates
                    .into_iter()
                    .filter_map(|listed| Some((listed.entry, self.weigh(subject, &name, &shares, listed)?))),
            );
        }
        hits.sort_by(|(a, x), (b, y)| a.cmp(b).then(y.score.total_cmp(&x.score)));
        hits.dedup_by_key(|(entry, _)| *entry);
        hits.sort_by(|(_, x), (_, y)| y.score.total_cmp(&x.score));
        hits.into_iter().map(|(_, hit)| hit).collect()
    }

    /// The names worth weighing, and for each of our words the share of people who bear it.
    fn candidates(&self, name: &Name) -> (Vec<&Listed>, Vec<f32>) {
        let mut found: Vec<(u32, u64, bool)> = Vec::new();
        let mut shares = vec![1.0; name.words.len()];
        for (words, form) in telling_forms(name) {
            let mut bearers = Vec::new();
            for (names, doubt) in self.vocabulary.like(form, words.len() > 1) {
                let enough_alone = doubt <= 0.03 && names.len() <= RARE;
                found.extend(names.iter().map(|number| (*number, bits(&words), enough_alone)));
                if doubt <= 0.06 && words.len() == 1 {
                    bearers.extend(names.iter().map(|number| self.names[*number as usize].entry));
                }
            }
            if words.len() == 1 {
                bearers.sort_unstable();
                bearers.dedup();
                let share = bearers.len().max(1) as f32 / POPULATION.max(self.entries.len() as f32 / 2.0);
                shares[words.start] = if form.known.is_some() { share.max(COMMON_SHARE) } else { share };
            }
        }
        found.sort_unstable_by_key(|(number, ..)| *number);
        let ours = name.core_words();
        let worth_weighing = |finds: &[(u32, u64, bool)]| {
            let listed = &self.names[finds[0].0 as usize];
            let shared = finds.iter().fold(0, |all, (_, words, _)| all | words).count_ones() as usize;
            let needed = ours.min(listed.core_words);
            // All but one word of the shorter name must be there. The last may be too unlike for the keys to find.
            let enough =
                shared >= needed || (shared + 1 == needed && (shared >= 2 || finds.iter().any(|(.., alone)| *alone)));
            let lopsided = shared == 1 && ours.max(listed.core_words) > 3;
            (enough && !lopsided).then_some(listed)
        };
        (found.chunk_by(|a, b| a.0 == b.0).filter_map(worth_weighing).collect(), shares)
    }

    fn weigh(&self, subject: &Subject, name: &Name, shares: &[f32], listed: &Listed) -> Option<Hit<'_>> {
        let entry = &self.entries[listed.entry];
        let other_kind = listed.kind != subject.kind || entry.kind == EntryKind::Craft;
        if other_kind && (entry.kind == EntryKind::Unstated || (listed.kind != subject.kind && listed.core_words < 2)) {
            return None;
        }
        let assessment = Assessment::of(name, &listed.name, subject.kind);
        let mut doubt = assessment.doubt;
        if score(doubt * 0.7) < THRESHOLD {
            return None;
        }
        let mut notes = Vec::new();
        let mut note = |code, detail: String| notes.push(Reason::new(code, detail));
        let birth =
            subject.born.and_then(|born| entry.born.iter().map(|listed| (born.agreement(*listed), *listed)).min());
        let agreement = birth.map(|(agreement, _)| agreement);
        // The more people share the words that matched, the less an inexact match means, unless the date bears it out.
        let common = match (subject.kind, agreement) {
            (Kind::Company, _) | (_, Some(Agreement::SameDay)) => 0.0,
            (_, Some(Agreement::Within)) => commonness(&assessment, shares) / 2.0,
            _ => commonness(&assessment, shares),
        };
        doubt += common * (0.06 + 1.2 * doubt);
        if subject.kind == Kind::Company {
            doubt += 1.5 * assessment.coincidence();
        }
        if common >= 0.25 {
            note(ReasonCode::CommonName, String::new());
        }
        let alias = listed.alias.map(|at| &entry.aliases[at]);
        if alias.is_some_and(|alias| alias.weak) {
            doubt += 0.1;
            note(ReasonCode::WeakAlias, String::new());
        }
        if other_kind {
            doubt += 0.16;
            note(ReasonCode::OtherKind, String::new());
        }
        if let Some((agreement, listed)) = birth {
            let (weighed, code) = match agreement {
                Agreement::SameDay => (doubt * 0.7, ReasonCode::BirthDateSame),
                Agreement::Within => (doubt * 0.9, ReasonCode::BirthDateSame),
                Agreement::Near => (doubt + 0.03, ReasonCode::BirthDateNear),
                // A distinctive name that matches exactly is still shown: listed people do give false dates.
                Agreement::Different => (doubt + 0.17, ReasonCode::BirthDateDifferent),
            };
            doubt = weighed;
            note(code, listed.to_string());
        }
        let matched = alias.map_or(&entry.name, |alias| &alias.name);
        (score(doubt) >= THRESHOLD).then(|| Hit {
            entry,
            matched,
            score: score(doubt),
            reasons: [assessment.reasons(), notes].concat(),
        })
    }
}

/// The forms that can single a name out: its words of substance, and the runs that hold one.
fn telling_forms(name: &Name) -> impl Iterator<Item = (std::ops::Range<usize>, &crate::name::Form)> {
    let no_core = name.core_words() == 0;
    name.forms()
        .filter(move |(words, _)| no_core || name.words[words.clone()].iter().any(|word| word.role == Role::Core))
}

/// From 0, where fewer than one list in a hundred would hold these words together by chance, to 1, where a list
/// would hold ten such people.
fn commonness(assessment: &Assessment, shares: &[f32]) -> f32 {
    let full = assessment.links.iter().filter(|link| link.likeness.code != Some(ReasonCode::Initial));
    let by_chance: f32 = POPULATION * full.flat_map(|link| &shares[link.ours.clone()]).product::<f32>();
    ((by_chance.log10() + 2.0) / 3.0).clamp(0.0, 1.0)
}
