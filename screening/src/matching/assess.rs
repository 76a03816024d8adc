//! Adds up the doubt that two names are one: from the words that pair, those that do not, and their order.

use std::ops::Range;

use super::{
    Reason, ReasonCode,
    align::{Link, align, bits},
};
use crate::{
    Kind,
    name::{Name, Role, Script, Sense, Word, sound::is_vowel},
};

/// Enough doubt, by itself, to rule a match out.
const DECISIVE: f32 = 0.3;

pub struct Assessment<'a> {
    pub ours: &'a Name,
    pub theirs: &'a Name,
    pub links: Vec<Link>,
    pub doubt: f32,
    notes: Vec<ReasonCode>,
}

impl<'a> Assessment<'a> {
    pub fn of(ours: &'a Name, theirs: &'a Name, kind: Kind) -> Self {
        let mut this = Self { ours, theirs, links: align(ours, theirs, kind), doubt: 0.0, notes: Vec::new() };
        let agreed = this.agreed();
        // Small differences add up in a long name, but so does the evidence.
        this.doubt = this.spelling() * (3.0 / agreed.max(3) as f32);
        match kind {
            Kind::Person => this.judge_person(agreed),
            Kind::Company => this.judge_company(agreed),
        }
        if this.doubt >= DECISIVE {
            // Spread the scores of clear misses by how much of the names is left over.
            let [left, right] = this.unpaired();
            let share = (left.len() + right.len()) as f32 / (ours.words.len() + theirs.words.len()) as f32;
            this.doubt = this.doubt.max(share);
        }
        let identical = this.doubt == 0.0 && !this.links.is_empty();
        if agreed == 0 && !identical {
            this.doubt = 1.0;
        }
        this
    }

    /// How many words of substance the names share in full.
    pub fn agreed(&self) -> usize {
        let core = |name: &Name, words: &Range<usize>| {
            name.words[words.clone()].iter().filter(|word| word.role == Role::Core).count()
        };
        let full = self.links.iter().filter(|link| link.likeness.code != Some(ReasonCode::Initial));
        full.map(|link| core(self.ours, &link.ours).max(core(self.theirs, &link.theirs))).sum()
    }

    /// The names share no more than two words, articles aside.
    pub fn is_two_words(&self) -> bool {
        let words = self.links.iter().filter(|link| {
            self.is_named(link) || matches!(self.ours.words[link.ours.start].role, Role::Bound | Role::Lineage)
        });
        self.agreed() <= 2 && words.count() <= 2
    }

    /// The doubt from the words that pair.
    pub fn spelling(&self) -> f32 {
        self.links.iter().map(|link| link.likeness.doubt).sum()
    }

    /// Our words of substance that pair.
    pub fn shared(&self) -> impl Iterator<Item = &'a Word> {
        let words = self.links.iter().flat_map(|link| &self.ours.words[link.ours.clone()]);
        words.filter(|word| word.role == Role::Core)
    }

    /// The shared words that are a firm's own: no trade, country or everyday word.
    pub fn own_words(&self) -> impl Iterator<Item = &'a Word> {
        let is_written_out = |word: &Word| matches!(word.form.script, Script::Alphabet | Script::Abjad);
        self.shared().filter(move |word| word.sense == Sense::Own && word.form.known.is_none() && is_written_out(word))
    }

    /// The words that pair are the same, or usual spellings of one name.
    pub fn is_spelt_alike(&self) -> bool {
        self.links.iter().all(|link| link.likeness.doubt <= 0.021)
    }

    /// Our name is theirs as a form asks for it: the first given name and the whole family name, in that order.
    pub fn is_first_and_family_name(&self) -> bool {
        let (words, syllables) = (&self.theirs.words, self.is_in_syllables());
        let place = |at: usize| self.links.iter().find(|link| link.theirs.contains(&at)).map(|link| link.ours.start);
        let adds = self.unpaired()[0].iter().any(|word| !matches!(word.role, Role::Particle | Role::Title));
        // A name in characters is never shortened.
        if adds || self.has_characters() || self.links.len() < 2 {
            return false;
        }
        let in_any_order = syllables || self.ours.words.iter().any(|word| word.after_comma);
        let fits = |given: Range<usize>, family: Range<usize>| {
            // The first given name may follow a title, or be one.
            let first_core = given.clone().find(|at| words[*at].role == Role::Core);
            let given = place(given.start).or_else(|| place(first_core?));
            let mut family = family.filter(|at| words[*at].role != Role::Particle).map(place).peekable();
            family.peek().is_some()
                && family.all(|family| given.zip(family).is_some_and(|(given, family)| given < family || in_any_order))
        };
        let last = words.len() - 1;
        match words.iter().position(|word| word.after_comma).filter(|at| *at > 0) {
            Some(given) => fits(given..words.len(), 0..given),
            None => fits(0..last, last..words.len()) || (syllables && fits(1..2, 0..1)),
        }
    }

    /// The list marks a family name of several words, and ours has a later one without the first. A second surname is
    /// seldom used alone.
    pub fn has_only_second_surname(&self) -> bool {
        let words = &self.theirs.words;
        let given = words.iter().position(|word| word.after_comma).unwrap_or(0);
        let family = (0..given).filter(|at| words[*at].role == Role::Core);
        let mut paired = family.map(|at| self.links.iter().any(|link| link.theirs.contains(&at)));
        paired.next() == Some(false) && paired.any(|paired| paired)
    }

    pub fn unpaired(&self) -> [Vec<&'a Word>; 2] {
        let left = |name: &'a Name, used: u64| {
            name.words.iter().enumerate().filter(move |(at, _)| used >> at & 1 == 0).map(|(_, word)| word)
        };
        let ours = self.links.iter().map(|link| bits(&link.ours)).sum();
        let theirs = self.links.iter().map(|link| bits(&link.theirs)).sum();
        [left(self.ours, ours).collect(), left(self.theirs, theirs).collect()]
    }

    fn add(&mut self, doubt: f32, note: ReasonCode) {
        self.doubt += doubt;
        if doubt > 0.0 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn judge_person(&mut self, agreed: usize) {
        let [left, right] = self.unpaired();
        let count = |words: &[&Word], roles: &[Role]| {
            words.iter().filter(|word| roles.contains(&word.role) && !word.bracketed).count()
        };
        let named = [Role::Core, Role::Initial, Role::Number];
        let halves = count(&left, &[Role::Bound]) + count(&right, &[Role::Bound]);
        let (ours, theirs) = (count(&left, &named), count(&right, &named));
        let extra = count(&left, &[Role::Core]) + count(&right, &[Role::Core]);
        let initials = self.links.iter().filter(|link| link.likeness.code == Some(ReasonCode::Initial)).count();
        // Abd with nothing after it to bind to stands as a name.
        let differ = (ours > 0 && theirs + count(&right, &[Role::Bound]) > 0)
            || (theirs > 0 && count(&left, &[Role::Bound]) > 0);
        // Two words that the other name writes as one are one name, as in Nur al-Din.
        let names = self.links.iter().filter(|link| self.is_named(link)).count();
        if differ {
            self.add(DECISIVE, ReasonCode::DifferentWords);
        } else if (agreed + initials < 2 || (names < 2 && agreed < 3))
            && ours + theirs + halves + count(&left, &[Role::Lineage]) + count(&right, &[Role::Lineage]) > 0
        {
            // One shared word is a shared surname, not a shared identity.
            self.add(DECISIVE, ReasonCode::ExtraWords);
        } else if extra > 0 {
            // In a name of single syllables each one counts: Kim Jong is not Kim Jong Un.
            let is_character = |word: &&Word| word.form.script == Script::Block && word.role == Role::Core;
            let syllables = (self.is_in_syllables() && names < 3) || left.iter().chain(&right).any(is_character);
            let each = if syllables {
                0.22
            } else if agreed >= 3 {
                0.025
            } else {
                0.04
            };
            self.add(0.03 + each * extra as f32 + if agreed < 2 { 0.06 } else { 0.0 }, ReasonCode::ExtraWords);
        }
        self.add(0.03 * halves as f32 + 0.01 * (ours + theirs - extra) as f32, ReasonCode::ExtraWords);
        self.judge_order(if self.is_in_syllables() { 0.22 } else { 0.04 });
        if self.swaps_generations() {
            self.add(DECISIVE, ReasonCode::WordOrder);
        }
    }

    fn judge_company(&mut self, agreed: usize) {
        let [left, right] = self.unpaired();
        let has = |words: &[&Word], roles: &[Role]| words.iter().any(|word| roles.contains(&word.role));
        if has(&left, &[Role::Core]) && has(&right, &[Role::Core, Role::Generic])
            || has(&left, &[Role::Generic]) && has(&right, &[Role::Core])
        {
            self.add(DECISIVE, ReasonCode::DifferentWords);
        }
        let own_letters: usize = self.own_words().map(|word| word.form.text.len()).sum();
        let distinctive = self.own_words().count() >= 2 && own_letters >= 10;
        let mut trade = 0.1;
        for word in left.iter().chain(&right) {
            let doubt = match word.role {
                Role::Particle | Role::Lineage => 0.005,
                Role::Title => 0.04,
                // Numbered funds and series are kin, and worth a look where the rest of the name is telling.
                Role::Number if agreed >= 2 => 0.08,
                Role::Number => 0.15,
                _ if word.bracketed => 0.06,
                Role::Generic | Role::Bound | Role::Initial => 0.09,
                Role::Core if agreed >= 2 && word.form.known.is_some_and(|known| known.is_country) => 0.12,
                // A trade is often named in two words: General Trading, Real Estate.
                Role::Core if distinctive && word.sense == Sense::Trade => std::mem::replace(&mut trade, 0.03),
                Role::Core if agreed >= 4 => 0.16,
                Role::Core => 0.24,
            };
            self.add(doubt, ReasonCode::ExtraWords);
        }
        self.judge_order(0.06);
        let (ours, theirs) = (self.ours.legal_forms, self.theirs.legal_forms);
        if ours != 0 && theirs != 0 && ours & theirs == 0 {
            self.add(0.14, ReasonCode::LegalForm);
        }
    }

    fn is_named(&self, link: &Link) -> bool {
        matches!(self.ours.words[link.ours.start].role, Role::Core | Role::Initial) || link.ours.len() > 1
    }

    /// Putting the family name first turns a name round without shuffling it, and costs next to nothing.
    fn judge_order(&mut self, shuffled: f32) {
        let named = self.links.iter().filter(|link| self.is_named(link));
        let places: Vec<usize> = named.map(|link| link.theirs.start).collect();
        match places.windows(2).filter(|pair| pair[0] > pair[1]).count() {
            0 => {}
            1 if places.last() < places.first() => self.add(0.005, ReasonCode::WordOrder),
            _ => self.add(shuffled, ReasonCode::WordOrder),
        }
    }

    fn has_characters(&self) -> bool {
        self.ours.words.iter().chain(&self.theirs.words).any(|word| word.form.script == Script::Block)
    }

    /// Chinese and Korean names, in their own script or in ours.
    pub fn is_in_syllables(&self) -> bool {
        let characters = self.has_characters();
        let syllable = |word: &Word| {
            let vowels = word.form.sounds.chunk_by(|a, b| is_vowel(*a) == is_vowel(*b));
            let one = vowels.filter(|run| is_vowel(run[0])).count() == 1;
            // The ng of Kwang is one sound.
            let short = characters || word.form.sounds.len() <= 4 + usize::from(word.form.text.ends_with("ng"));
            word.form.script == Script::Block || (word.form.script == Script::Alphabet && one && short)
        };
        self.ours.words.iter().all(syllable) && self.theirs.words.iter().all(syllable)
    }

    /// A son of B is not B son of A.
    fn swaps_generations(&self) -> bool {
        let around = |name: &Name| name.words.iter().position(|word| word.role == Role::Lineage).filter(|at| *at > 0);
        let (Some(ours), Some(theirs)) = (around(self.ours), around(self.theirs)) else { return false };
        let linked =
            |a: usize, b: usize| self.links.iter().any(|link| link.ours.contains(&a) && link.theirs.contains(&b));
        linked(ours - 1, theirs + 1)
            && linked(ours + 1, theirs - 1)
            && self.ours.words[ours - 1].form != self.theirs.words[theirs - 1].form
    }

    pub fn reasons(&self) -> Vec<Reason> {
        let written = |words: &[Word]| words.iter().map(|word| &*word.written).collect::<Vec<_>>().join(" ");
        let of_link = |link: &Link| {
            let (ours, theirs) =
                (written(&self.ours.words[link.ours.clone()]), written(&self.theirs.words[link.theirs.clone()]));
            Some(Reason::new(link.likeness.code?, format!("{ours} ≈ {theirs}")))
        };
        let mut reasons: Vec<Reason> = self.links.iter().filter_map(of_link).collect();
        if reasons.is_empty() {
            let shared: Vec<_> =
                self.links.iter().map(|link| written(&self.theirs.words[link.theirs.clone()])).collect();
            reasons.push(Reason::new(ReasonCode::SameWords, shared.join(" ")));
        }
        let unpaired: Vec<&str> = self.unpaired().iter().flatten().map(|word| &*word.written).collect();
        reasons.extend(self.notes.iter().map(|note| match note {
            ReasonCode::ExtraWords | ReasonCode::DifferentWords => Reason::new(*note, unpaired.join(", ")),
            _ => Reason::new(*note, String::new()),
        }));
        reasons
    }
}
