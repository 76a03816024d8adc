//! What a search matches: the start of any word, or of a whole name, whatever its case, accents or spelling variant.

use std::collections::BTreeSet;

use super::field;

/// Each term is an item in its owner's transaction, so their number is bounded.
pub const MOST_TERMS: usize = 20;
const LONGEST_TERM: usize = 64;

/// The terms under which one thing is found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Terms(pub BTreeSet<String>);

impl Terms {
    /// Every text whole, then the words of each in turn, so that a long name crowds out no other field.
    pub fn of<'t>(texts: impl IntoIterator<Item = &'t str>) -> Self {
        Self::gather(texts.into_iter().map(words).collect(), Vec::new(), MOST_TERMS)
    }

    /// The same, and also what punctuation has split: `brt` in "The B.R.T. Company", `walmart` in "The Wal-Mart Shop".
    pub fn of_business<'t>(texts: impl IntoIterator<Item = &'t str>, most: usize) -> Self {
        let (mut split, mut rejoined) = (Vec::new(), Vec::new());
        for text in texts {
            let words = words(text);
            rejoined.extend(joined(text).into_iter().skip(1).filter(|word| !words.contains(word)));
            split.push(words);
        }
        Self::gather(split, rejoined, most)
    }

    fn gather(texts: Vec<Vec<String>>, rejoined: Vec<String>, most: usize) -> Self {
        let wholes = texts.iter().map(|words| shortened(&words.concat()));
        let nth = |n| texts.iter().filter_map(move |words: &Vec<String>| words.get(n));
        // A first word is already the start of the whole text.
        let later = (1..MOST_TERMS).flat_map(nth).cloned();
        let bare = (0..MOST_TERMS).flat_map(nth).filter_map(|word| word.strip_prefix("ال")).map(str::to_owned);
        let mut terms = BTreeSet::new();
        for term in wholes.chain(rejoined).chain(later).chain(bare).filter(|term| !term.is_empty()) {
            if terms.len() < most {
                terms.insert(term);
            }
        }
        Self(terms)
    }
}

/// What someone typed in a search box.
#[derive(Debug, Clone)]
pub struct Phrase {
    /// All of it without spaces or punctuation.
    pub whole: String,
    /// Its words, longest first. Empty for one word and for an email address, which only match whole.
    pub words: Vec<String>,
    /// The same, with what punctuation split joined again.
    joined: Vec<String>,
}

impl Phrase {
    pub fn new(text: &str) -> Self {
        let mut words = words(text);
        let whole = shortened(&words.concat());
        if words.len() == 1 || text.trim().find('@').is_some_and(|at| at > 0) {
            words.clear();
        }
        words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        let joined = if words.is_empty() { Vec::new() } else { joined(text) };
        Self { whole, words, joined }
    }

    pub fn matches(&self, terms: &Terms) -> bool {
        let starts = |start: &String| terms.0.iter().any(|term| term.starts_with(start));
        starts(&self.whole) || [&self.words, &self.joined].iter().any(|it| !it.is_empty() && it.iter().all(starts))
    }
}

fn words(text: &str) -> Vec<String> {
    field::fold(text).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(shortened).collect()
}

/// What stands between spaces, without its punctuation. Single letters in a row are one word: "B. R. T." is `brt`.
fn joined(text: &str) -> Vec<String> {
    let (mut joined, mut follows_letter) = (Vec::<String>::new(), false);
    for word in text.split_whitespace().map(|part| words(part).concat()).filter(|word| !word.is_empty()) {
        let is_letter = word.chars().count() == 1;
        match joined.last_mut() {
            Some(last) if is_letter && follows_letter => last.push_str(&word),
            _ => joined.push(word),
        }
        follows_letter = is_letter;
    }
    joined.iter().map(|word| shortened(word)).collect()
}

fn shortened(term: &str) -> String {
    term.chars().take(LONGEST_TERM).collect()
}
