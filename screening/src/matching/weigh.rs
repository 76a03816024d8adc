//! Weighs a candidate in its list: the same difference between two names means more where the name is common.

use super::{
    Hit, Query, Reason, ReasonCode,
    align::Link,
    assess::Assessment,
    lookup::Lookups,
    names::{Filed, Names},
    score,
    search::Listed,
};
use crate::{
    Kind,
    birth::{Agreement, Born},
    list::{Entry, EntryKind},
    name::{Name, Role, Script, Sense, Word},
};

/// Shares are taken of at least this many entries, so that a short list does not make every word look common.
const POPULATION: f32 = 5000.0;
/// The least share of people taken to bear a name from the table of very common ones.
const COMMON_SHARE: f32 = 0.01;
/// The most doubt about a person's first given name with their whole family name, however common the two are.
const FIRST_AND_FAMILY: f32 = 0.18;
/// What is left of the doubt when these agree.
const SAME_DAY: f32 = 0.7;
const SAME_COUNTRY: f32 = 0.85;

/// How all but the names compare. It is the same for each name of an entry.
pub struct Circumstances {
    birth: Option<(Agreement, Born)>,
    same_country: Option<bool>,
}

impl Circumstances {
    pub fn of(listed: &impl Listed, query: &Query) -> Self {
        let dates = listed.entry().born.iter();
        Self {
            birth: query.subject.born.and_then(|born| dates.map(|listed| (born.agreement(*listed), *listed)).min()),
            same_country: listed.shares_country(&query.countries),
        }
    }

    fn best_factor(&self) -> f32 {
        (if self.birth.is_some() { SAME_DAY } else { 1.0 })
            * if self.same_country.is_some() { SAME_COUNTRY } else { 1.0 }
    }
}

/// One way to read the subject's name.
pub struct Reading<'a> {
    name: &'a Name,
    kind: Kind,
    /// A business's legal form or trade was taken off, to leave a person's name.
    trimmed: bool,
    query: &'a Query,
    list: &'a Names,
    lookups: &'a mut Lookups,
}

/// The doubt about a name, and how common it is, from 0 to 1.
struct Weighed {
    doubt: f32,
    common: f32,
}

impl<'a> Reading<'a> {
    pub fn new(
        name: &'a Name,
        kind: Kind,
        trimmed: bool,
        query: &'a Query,
        list: &'a Names,
        lookups: &'a mut Lookups,
    ) -> Self {
        Self { name, kind, trimmed, query, list, lookups }
    }

    /// The hit, if this name of the entry scores the threshold.
    pub fn weigh<'e>(&mut self, entry: &'e Entry, filed: &Filed, known: &Circumstances) -> Option<Hit<'e>> {
        let (theirs, (matched, weak)) = (filed.read(entry), filed.text(entry));
        let assessment = Assessment::of(self.name, &theirs, self.kind);
        let sole_trader = self.kind != self.query.subject.kind;
        let other_kind = filed.kind != self.kind || entry.kind == EntryKind::Craft;
        // Nothing but a birth date and a country takes doubt away, so most candidates end before the list is consulted.
        let most = (1.001 - self.query.threshold as f32) / known.best_factor();
        let Weighed { mut doubt, common } = match self.kind {
            Kind::Person => self.person(&assessment, known.birth.map(|(agreement, _)| agreement), most)?,
            Kind::Company => self.company(&assessment, other_kind, most)?,
        };
        let mut notes = Vec::new();
        let mut note = |code, detail: String| notes.push(Reason::new(code, detail));
        if common >= 0.25 {
            note(ReasonCode::CommonName, String::new());
        }
        if weak {
            // A nickname or an acronym that is one short word, or is not even spelt the same, tells nothing.
            let letters: usize = theirs.words.iter().map(|word| word.form.text.len()).sum();
            doubt += 0.1 + assessment.spelling() * 1.0 + if letters <= 4 { 0.11 } else { 0.0 };
            note(ReasonCode::WeakAlias, String::new());
        }
        if other_kind {
            doubt += 0.16;
        }
        if other_kind || (sole_trader && entry.kind == EntryKind::Person) {
            note(ReasonCode::OtherKind, String::new());
        }
        if let Some((agreement, listed)) = known.birth {
            let (weighed, code) = match agreement {
                Agreement::SameDay => (doubt * SAME_DAY, ReasonCode::BirthDateSame),
                Agreement::Within => (doubt * 0.9, ReasonCode::BirthDateSame),
                Agreement::Near => (doubt + 0.03, ReasonCode::BirthDateNear),
                // A distinctive name that matches exactly is still shown: listed people do give false dates.
                Agreement::Different => (doubt + 0.17, ReasonCode::BirthDateDifferent),
            };
            doubt = weighed;
            note(code, listed.to_string());
        }
        let (threshold, before_country) = (self.query.threshold, score(doubt));
        let score = match known.same_country {
            None => before_country,
            Some(true) => score(doubt * SAME_COUNTRY),
            // People move and hold several passports, so another country never rules out an exact, rare name.
            Some(false) if assessment.is_spelt_alike() && common < 0.25 => {
                score(doubt + 0.02).max(before_country.min(threshold))
            }
            Some(false) => score(doubt + 0.05),
        };
        (score >= threshold).then(|| Hit { entry, matched, score, reasons: [assessment.reasons(), notes].concat() })
    }

    fn person(&mut self, assessment: &Assessment, birth: Option<Agreement>, most: f32) -> Option<Weighed> {
        let (mut doubt, spelling) = (assessment.doubt, assessment.spelling());
        let shortened = assessment.is_first_and_family_name();
        if shortened && assessment.agreed() >= 2 && !assessment.is_in_syllables() {
            // However many middle names there are, they are left out together.
            doubt = doubt.min(spelling + 0.075);
        }
        let everyday = shortened && assessment.is_spelt_alike();
        if doubt > most && !everyday {
            return None;
        }
        if assessment.is_two_words() {
            doubt += if assessment.has_only_second_surname() { 0.1 } else { 0.0 };
            // Abu Karim is Karim's father.
            let is_half = |word: &&Word| word.role == Role::Bound;
            doubt += if assessment.unpaired().iter().flatten().any(is_half) { 0.04 } else { 0.0 };
            // Two short words are near many names, and a very common one adds nothing to tell them apart.
            let uncommon = assessment.links.iter().filter(|link| self.name.words[link.ours.start].form.known.is_none());
            let letters: f32 = uncommon.map(|link| telling_letters(assessment, link)).sum();
            let thin = ((13.0 - letters) / 6.0).clamp(0.0, 1.0);
            doubt += if birth == Some(Agreement::SameDay) { 0.0 } else { 0.3 * thin * spelling };
        }
        // The more people share the words that matched, the less an inexact match means, unless the date bears it out.
        let common = match birth {
            Some(Agreement::SameDay) => 0.0,
            Some(Agreement::Within) => self.commonness(assessment) / 2.0,
            _ => self.commonness(assessment),
        };
        doubt += common * (0.06 + 1.2 * doubt);
        if self.kind != self.query.subject.kind {
            // Many shops bear a person's name, and many more a pair of words that is nearly one.
            doubt += if self.trimmed { 0.04 } else { 0.02 } + 1.0 * spelling;
        }
        Some(Weighed { doubt: if everyday { doubt.min(FIRST_AND_FAMILY) } else { doubt }, common })
    }

    /// From 0, where fewer than one list in a hundred would match this well by chance, to 1, where a list would hold
    /// ten such people. A word that is only near counts as all the words that are as near.
    fn commonness(&mut self, assessment: &Assessment) -> f32 {
        let population = POPULATION.max(self.list.entries() as f32 / 2.0);
        let share = |link: &Link| {
            let (ours, theirs) = (&self.name.words[link.ours.clone()], &assessment.theirs.words[link.theirs.clone()]);
            let word = if ours.len() == 1 { &ours[0] } else { &theirs[0] };
            if word.role != Role::Core || link.likeness.code == Some(ReasonCode::Initial) {
                return 1.0;
            }
            let near = if assessment.is_two_words() { link.likeness.doubt + 0.02 } else { 0.0 };
            let share = self.list.entries_with(&word.form, near.max(0.06), self.lookups).max(1) as f32 / population;
            if word.form.known.is_some() { share.max(COMMON_SHARE) } else { share }
        };
        let by_chance = POPULATION * assessment.links.iter().map(share).product::<f32>();
        ((by_chance.log10() + 2.0) / 3.0).clamp(0.0, 1.0)
    }

    fn company(&mut self, assessment: &Assessment, other_kind: bool, most: f32) -> Option<Weighed> {
        let mut doubt = assessment.doubt;
        if let Some(added) = self.trade_added(assessment) {
            doubt = doubt.min(added);
        }
        if doubt > most {
            return None;
        }
        // A short word is near many others, so the less of a name there is, the more its spelling counts.
        let letters: f32 = assessment.links.iter().map(|link| telling_letters(assessment, link)).sum();
        let spelling = assessment.spelling();
        doubt += 1.5 * spelling * ((10.0 - letters) / 4.0).clamp(0.0, 2.0);
        // Ships have short names, from every language, so one that is only near means little.
        doubt += if other_kind { 3.0 * spelling } else { 0.0 };
        // A name of four letters is mostly an acronym, and one that only sounds the same is another.
        let is_respelt = |link: &Link| {
            link.likeness.code == Some(ReasonCode::Spelling) && self.name.words[link.ours.start].role == Role::Core
        };
        let our_letters: usize = assessment.shared().map(|word| word.form.text.len()).sum();
        doubt += if our_letters <= 4 && assessment.links.iter().any(is_respelt) { 0.2 } else { 0.0 };
        // One everyday word, or a few letters, is the name of many firms. Anything else that differs then tells.
        let common = assessment.shared().count() <= 1 && assessment.own_words().all(|word| word.form.text.len() <= 3);
        if common {
            let [ours, theirs] = assessment.unpaired();
            let differs = other_kind || ours.iter().chain(&theirs).any(|word| word.role != Role::Particle);
            doubt += if differs { 0.12 } else { 0.0 };
        }
        Some(Weighed { doubt, common: f32::from(common) })
    }

    /// The doubt where our name is a listed firm's rare name with words added: `Orlavik Telecom` for `Orlavik JSC`.
    /// The more there is of the rare name, the more it bears: a word that is no known trade, or a trade for another.
    fn trade_added(&mut self, assessment: &Assessment) -> Option<f32> {
        let [(trades, others), (their_trades, their_others)] = assessment.unpaired().map(|words| {
            let core = || words.iter().filter(|word| word.role == Role::Core);
            let trades = core().filter(|word| word.sense == Sense::Trade).count();
            (trades, core().count() - trades)
        });
        if trades + others == 0 || trades > 2 || their_trades > 2 || others > 1 || their_others > 0 {
            return None;
        }
        let few = (self.list.entries() / 1000).max(40);
        let rare = assessment.own_words().filter(|word| self.list.entries_with(&word.form, 0.01, self.lookups) <= few);
        let (words, letters) = rare.fold((0, 0), |(words, letters), word| (words + 1, letters + word.form.text.len()));
        let base = match (words, letters, others, their_trades) {
            (2.., 8.., 0, 0) => 0.12,
            (2.., 10.., _, 0) => 0.17,
            (2.., 12.., 0, _) => 0.19,
            (1.., 5.., 0, 0) => 0.16,
            (1.., 9.., _, 0) => 0.19,
            (1.., 4, 0, 0) if assessment.shared().count() >= 2 => 0.17,
            // No word of it is rare, but so many together are.
            (.., 0, 0) if assessment.shared().count() >= 3 => 0.17,
            _ => return None,
        };
        // Whoever takes a new trade may well take a new legal form, so that is not held against it.
        Some(base + assessment.spelling())
    }
}

/// How many letters of a link could have differed. A script that leaves vowels out, or adds them, shows fewer.
fn telling_letters(assessment: &Assessment, link: &Link) -> f32 {
    let sides = [&assessment.ours.words[link.ours.clone()], &assessment.theirs.words[link.theirs.clone()]];
    let letters = |words: &[Word]| -> usize {
        words.iter().filter(|word| word.role == Role::Core).map(|word| word.form.text.len()).sum()
    };
    let [ours, theirs] = sides.map(|words| words[0].form.script);
    match (ours, theirs) {
        (Script::Alphabet, Script::Alphabet) => letters(sides[0]).max(letters(sides[1])) as f32,
        _ if ours == theirs => letters(sides[0]) as f32,
        _ => letters(sides[0]).min(letters(sides[1])) as f32 * 0.7,
    }
}
