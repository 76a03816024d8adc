//! Pairs the words of two names, in whatever order they stand.

use std::ops::Range;

use super::{
    ReasonCode,
    word::{JOINED, Likeness, likeness, resemblance},
};
use crate::{
    Kind,
    name::{Name, Role, Run, Script, Word},
};

/// Words of the subject's name and of the listed one that answer each other.
#[derive(Debug, Clone)]
pub struct Link {
    pub ours: Range<usize>,
    pub theirs: Range<usize>,
    pub likeness: Likeness,
}

impl Link {
    fn flipped(self) -> Self {
        Self { ours: self.theirs, theirs: self.ours, ..self }
    }
}

pub fn bits(words: &Range<usize>) -> u64 {
    (1 << words.end) - (1 << words.start)
}

/// The surest links that use no word twice, in the order of our words.
pub fn align(ours: &Name, theirs: &Name, kind: Kind) -> Vec<Link> {
    let mut possible = Vec::new();
    for (i, a) in ours.words.iter().enumerate() {
        for (j, b) in theirs.words.iter().enumerate() {
            possible.extend(pair(a, b, kind == Kind::Person && (i == 0 || j == 0)).map(|likeness| Link {
                ours: i..i + 1,
                theirs: j..j + 1,
                likeness,
            }));
        }
    }
    possible.extend(many_to_one(ours, theirs, kind));
    possible.extend(many_to_one(theirs, ours, kind).into_iter().map(Link::flipped));
    let rank = |link: &Link| {
        let words = || ours.words[link.ours.clone()].iter().chain(&theirs.words[link.theirs.clone()]);
        // A link that accounts for more words goes first. Among equals, so does the one that moves a word least.
        let covered = words().filter(|word| word.role == Role::Core).count() as f32;
        link.likeness.doubt - 0.06 * covered + 0.0001 * link.ours.start.abs_diff(link.theirs.start) as f32
    };
    possible.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    let (mut ours_used, mut theirs_used) = (0, 0);
    possible.retain(|link| {
        let free = ours_used & bits(&link.ours) == 0 && theirs_used & bits(&link.theirs) == 0;
        if free {
            ours_used |= bits(&link.ours);
            theirs_used |= bits(&link.theirs);
        }
        free
    });
    if let (Some(i), Some(j), 2..) =
        (only_one_left(ours, ours_used), only_one_left(theirs, theirs_used), possible.len())
    {
        let found = resemblance(&ours.words[i].form, &theirs.words[j].form);
        possible.extend(found.map(|likeness| Link { ours: i..i + 1, theirs: j..j + 1, likeness }));
    }
    possible.sort_by_key(|link| link.ours.start);
    possible
}

fn only_one_left(name: &Name, used: u64) -> Option<usize> {
    let mut left = (0..name.words.len()).filter(|at| used >> at & 1 == 0 && name.words[*at].role == Role::Core);
    left.next().filter(|_| left.next().is_none() && name.core_words() >= 3)
}

fn pair(a: &Word, b: &Word, given_name: bool) -> Option<Likeness> {
    let (short, long) = if a.form.text.len() <= b.form.text.len() { (a, b) } else { (b, a) };
    let starts = long.form.text.starts_with(&*short.form.text);
    let same = a.form.text == b.form.text;
    match (short.role, long.role) {
        (Role::Number, _) | (_, Role::Number) | (Role::Initial, Role::Initial) => {
            same.then_some(Likeness { doubt: 0.0, code: None })
        }
        (Role::Initial, Role::Core) => starts.then(|| Likeness::new(0.08, ReasonCode::Initial)),
        (Role::Initial, _) | (_, Role::Initial) => None,
        // The same reading in other characters is the other of simplified and traditional, or a namesake.
        _ if same && [a.form.script, b.form.script] == [Script::Block; 2] && a.written != b.written => {
            Some(Likeness::new(0.06, ReasonCode::Spelling))
        }
        (Role::Core, Role::Core) => likeness(&a.form, &b.form).or_else(|| clipped(short, long).filter(|_| given_name)),
        (Role::Core, Role::Generic) | (Role::Generic, Role::Core) => likeness(&a.form, &b.form),
        (x, y) if x == y => likeness(&a.form, &b.form).map(|found| Likeness { doubt: found.doubt.min(0.01), ..found }),
        _ => likeness(&a.form, &b.form)
            .filter(|found| found.doubt <= 0.06)
            .or_else(|| clipped(short, long).filter(|_| given_name)),
    }
}

/// Given names are shortened from the end: Ben, Fred, Vlad.
fn clipped(short: &Word, long: &Word) -> Option<Likeness> {
    let (a, b) = (&short.form, &long.form);
    let fits = a.script == Script::Alphabet && a.known.is_none() && long.role == Role::Core;
    let cut = (3..=5).contains(&a.text.len()) && b.text.len() >= a.text.len() + 3 && b.text.starts_with(&*a.text);
    (fits && cut).then(|| Likeness::new(0.17, ReasonCode::NameVariant))
}

/// Links from several words of `many` to one word of `one`.
fn many_to_one(many: &Name, one: &Name, kind: Kind) -> Vec<Link> {
    let mut links = Vec::new();
    for (at, word) in one.words.iter().enumerate().filter(|(_, word)| word.role == Role::Core) {
        let link = |ours, likeness| Link { ours, theirs: at..at + 1, likeness };
        links.extend(many.runs.iter().filter_map(|run| Some(link(run.words.clone(), joined(many, run, word)?))));
        if kind == Kind::Company {
            links.extend(spelt_out(many, word).map(|words| link(words, Likeness::new(0.14, ReasonCode::Acronym))));
        }
    }
    links
}

fn joined(name: &Name, run: &Run, word: &Word) -> Option<Likeness> {
    let parts = &name.words[run.words.clone()];
    let found = likeness(&run.form, &word.form).filter(|found| found.doubt <= JOINED)?;
    // A long word's tolerance must not swallow a short neighbour that is simply not there.
    let explained_without =
        |part: &Word| likeness(&part.form, &word.form).is_some_and(|alone| alone.doubt <= found.doubt);
    let has_initial = parts.iter().any(|part| part.role == Role::Initial);
    if found.doubt > 0.0 && (has_initial || parts.iter().any(explained_without)) {
        return None;
    }
    Some(Likeness::new(found.doubt + 0.01, found.code.unwrap_or(ReasonCode::Spacing)))
}

/// The words of which `acronym` is the first letters, with particles passed over.
fn spelt_out(name: &Name, acronym: &Word) -> Option<Range<usize>> {
    let letters = acronym.form.text.as_bytes();
    if !(3..=6).contains(&letters.len())
        || acronym.written.contains(char::is_lowercase)
        || acronym.form.script != Script::Alphabet
    {
        return None;
    }
    let words: Vec<_> = name.words.iter().enumerate().filter(|(_, word)| word.role != Role::Particle).collect();
    let spells = |run: &&[(usize, &Word)]| {
        run.iter().zip(letters).all(|((_, word), letter)| word.form.text.as_bytes()[0] == *letter)
    };
    words.windows(letters.len()).find(spells).map(|run| run[0].0..run[run.len() - 1].0 + 1)
}
