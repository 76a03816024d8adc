//! What a search matches: the start of any word, or of a whole name, whatever its case, accents or spelling variant.

use std::collections::BTreeSet;

use super::field;

/// Each term is an item in its owner's transaction, so their number is bounded.
const MOST_TERMS: usize = 20;
const LONGEST_TERM: usize = 64;

/// The terms under which one thing is found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Terms(pub BTreeSet<String>);

impl Terms {
    /// Every text whole, then the words of each in turn, so that a long name crowds out no other field.
    pub fn of<'t>(texts: impl IntoIterator<Item = &'t str>) -> Self {
        let texts: Vec<Vec<String>> = texts.into_iter().map(words).collect();
        let wholes = texts.iter().map(|words| shortened(&words.concat()));
        let nth = |n| texts.iter().filter_map(move |words: &Vec<String>| words.get(n));
        // A first word is already the start of the whole text.
        let later = (1..MOST_TERMS).flat_map(nth).cloned();
        let bare = (0..MOST_TERMS).flat_map(nth).filter_map(|word| word.strip_prefix("ال")).map(str::to_owned);
        let mut terms = BTreeSet::new();
        for term in wholes.chain(later).chain(bare).filter(|term| !term.is_empty()) {
            if terms.len() < MOST_TERMS {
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
}

impl Phrase {
    pub fn new(text: &str) -> Self {
        let mut words = words(text);
        let whole = shortened(&words.concat());
        if words.len() == 1 || text.trim().find('@').is_some_and(|at| at > 0) {
            words.clear();
        }
        words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        Self { whole, words }
    }

    pub fn matches(&self, terms: &Terms) -> bool {
        let starts = |start: &String| terms.0.iter().any(|term| term.starts_with(start));
        starts(&self.whole) || (!self.words.is_empty() && self.words.iter().all(starts))
    }
}

fn words(text: &str) -> Vec<String> {
    field::fold(text).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(shortened).collect()
}

fn shortened(term: &str) -> String {
    term.chars().take(LONGEST_TERM).collect()
}
