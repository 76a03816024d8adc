//! A field's name as its page gives it, for a mail.

use serde::{Deserialize, Serialize};

use super::{Answers, Form, path};
use crate::domain::Locale;

/// The pages' own catalog, so that the two cannot come apart. A message is one line: `"key": ["en", "ar", "vi"],`.
const CATALOG: &str = include_str!("../../../../web/src/application/answers.text.ts");

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Title {
    /// The same in every language, as are staff's own words.
    Plain(String),
    /// In the order of [`Locale::ALL`].
    Translated([String; 3]),
}

impl Title {
    pub fn in_language(&self, locale: Locale) -> &str {
        match self {
            Self::Plain(text) => text,
            Self::Translated(texts) => &texts[locale as usize],
        }
    }
}

impl Answers {
    /// It says whose answer it is: `Testari: Date of birth`.
    pub fn title(&self, field: &str) -> Title {
        if let Some(own) = self.own_question(field) {
            let label = |locale| own.label.in_language(locale).to_owned();
            return Title::Translated([Locale::En, Locale::Ar, Locale::Vi].map(label));
        }
        if let Some(label) = self.label(field) {
            return Title::Plain(label.to_owned());
        }
        let lists = [(path::PEOPLE, "person", "full_name"), (path::COMPANIES, "company", "legal_name")];
        let member = lists.into_iter().find_map(|(list, key, name)| {
            let inside = field.strip_prefix(list)?.strip_prefix('.')?;
            let (id, rest) = inside.split_once('.').unwrap_or((inside, ""));
            Some((self.text(&format!("{list}.{id}.{name}")).unwrap_or(id), key, rest))
        });
        let key = match member {
            Some((name, _, "")) => return Title::Plain(name.to_owned()),
            Some((_, key, rest)) => format!("{key}.{rest}"),
            None => field.to_owned(),
        };
        let last = field.rsplit('.').next().unwrap_or(field);
        let keys = [
            Form::of(self).find(field).map(|question| format!("kind.{}", question.kind)),
            Some(key),
            Some(format!("step.{field}")),
            field.contains(".address.").then(|| format!("address.{last}")),
        ];
        let found = keys.into_iter().flatten().find_map(|key| message(&key));
        let whose = member.map(|(name, ..)| format!("{name}: ")).unwrap_or_default();
        Title::Translated(found.unwrap_or_else(|| [last; 3].map(in_words)).map(|label| format!("{whose}{label}")))
    }
}

fn message(key: &str) -> Option<[String; 3]> {
    let start = format!("\"{key}\":");
    let texts = CATALOG.lines().find_map(|line| line.trim_start().strip_prefix(&start))?;
    serde_json::from_str(texts.trim_end_matches(',')).ok()
}

fn in_words(name: &str) -> String {
    let mut words = name.replace('_', " ");
    if let Some(first) = words.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    words
}
