//! A word index in the table, written in the same transaction as what it points at.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Item, Key, Range, Store, Tx, keys};
use crate::{
    Result,
    domain::search::{Phrase, Terms},
};

/// How many entries a search reads for one word, however large the table is.
pub const MOST_CANDIDATES: usize = 200;

#[derive(Serialize, Deserialize)]
pub struct Term {
    /// What is searched, such as `application`.
    pub scope: String,
    pub term: String,
    pub id: String,
}

impl Item for Term {
    const KIND: &'static str = "search_term";

    fn key(&self) -> Key {
        let start = keys::search_terms(&self.scope, &self.term);
        Key::new(start.pk, format!("{} {}", start.sk, self.id))
    }
}

/// The ids that may match. Check each with [`Phrase::matches`].
#[derive(Default)]
pub struct Candidates {
    pub ids: BTreeSet<String>,
    /// Every word was so common that some matches may be missing.
    pub truncated: bool,
}

impl Tx {
    pub fn index_terms(&mut self, scope: &str, id: &str, before: &Terms, after: &Terms) {
        let entry = |term: &String| Term { scope: scope.to_owned(), term: term.clone(), id: id.to_owned() };
        for term in before.0.difference(&after.0) {
            self.remove(entry(term).key());
        }
        for term in after.0.difference(&before.0) {
            self.put(&entry(term));
        }
    }
}

impl Store<'_> {
    pub async fn candidates(self, scope: &str, phrase: &Phrase) -> Result<Candidates> {
        if phrase.whole.is_empty() {
            return Ok(Candidates::default());
        }
        let mut found = self.starting_with(scope, &phrase.whole).await?;
        // Every match has every word, so one word that is rare enough to be read in full finds them all.
        let mut by_word = Candidates::default();
        for word in phrase.words.iter().filter(|word| word.chars().count() > 1).take(3) {
            by_word = self.starting_with(scope, word).await?;
            if !by_word.truncated {
                break;
            }
        }
        found.ids.extend(by_word.ids);
        found.truncated |= by_word.truncated;
        Ok(found)
    }

    async fn starting_with(self, scope: &str, start: &str) -> Result<Candidates> {
        let range = Range::under(keys::search_terms(scope, start)).descending();
        let terms = self.list::<Term>(range, MOST_CANDIDATES + 1).await?;
        let truncated = terms.len() > MOST_CANDIDATES;
        Ok(Candidates { ids: terms.into_iter().take(MOST_CANDIDATES).map(|term| term.value.id).collect(), truncated })
    }
}
