//! The words of a list that may be like one of ours. Comparing them is most of a search's work, so each is compared
//! only when it matters, and once.

use super::{
    vocabulary::Vocabulary,
    word::{JOINED, likeness},
};
use crate::name::Form;

/// The look-ups of one search in one list, which the readings of a name share.
#[derive(Default)]
pub struct Lookups(Vec<Lookup>);

pub struct Lookup {
    form: Form,
    run: bool,
    /// The words that share a key with ours.
    pub words: Vec<u32>,
    /// For each of them that has been compared, its doubt, which is infinite if it is another word.
    doubts: Vec<Option<f32>>,
    scratch: Form,
    /// How many entries have a word within some doubt of ours, as far as that has been asked.
    pub counts: Vec<(f32, usize)>,
}

impl Lookups {
    pub fn of(&mut self, form: &Form, run: bool, vocabulary: &Vocabulary) -> &mut Lookup {
        let at = self.0.iter().position(|lookup| lookup.form == *form && lookup.run == run).unwrap_or_else(|| {
            let words = vocabulary.near(form, run);
            let doubts = vec![None; words.len()];
            self.0.push(Lookup {
                form: form.clone(),
                run,
                words,
                doubts,
                scratch: Form::default(),
                counts: Vec::new(),
            });
            self.0.len() - 1
        });
        &mut self.0[at]
    }
}

impl Lookup {
    /// The doubt that the word at this place is ours, unless it is another word.
    pub fn doubt(&mut self, at: usize, vocabulary: &Vocabulary) -> Option<f32> {
        let doubt = *self.doubts[at].get_or_insert_with(|| {
            vocabulary.load(self.words[at], &mut self.scratch);
            likeness(&self.form, &self.scratch).map_or(f32::INFINITY, |found| found.doubt)
        });
        (doubt <= if self.run { JOINED } else { 1.0 }).then_some(doubt)
    }
}
