//! A name in several languages.

use std::collections::BTreeMap;

use schemars::{JsonSchema, SchemaGenerator};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{
    domain::{
        field::Name,
        parse::{Field, Invalid},
    },
    input::{Input, Reader, Value},
};

const MOST_LANGUAGES: usize = 8;

/// A name of our own in English, Arabic and Vietnamese.
pub type Wording = [&'static str; 3];

/// A name in each language that it has, by language code.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Names {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub en: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ar: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vi: Option<Name>,
    #[serde(flatten)]
    pub other: BTreeMap<String, Name>,
}

impl Names {
    pub fn english(name: Name) -> Self {
        Self { en: Some(name), ..Self::default() }
    }

    pub fn worded(wording: Wording) -> Self {
        let [en, ar, vi] = wording.map(|name| Name::parse(name).ok());
        Self { en, ar, vi, ..Self::default() }
    }

    /// The English name, or else another.
    pub fn any(&self) -> &str {
        self.all().next().map_or("", Name::as_str)
    }

    pub fn all(&self) -> impl Iterator<Item = &Name> {
        [&self.en, &self.vi, &self.ar].into_iter().flatten().chain(self.other.values())
    }

    fn set(&mut self, language: String, name: Option<Name>) {
        match (language.as_str(), name) {
            ("en", name) => self.en = name,
            ("ar", name) => self.ar = name,
            ("vi", name) => self.vi = name,
            (_, Some(name)) => drop(self.other.insert(language, name)),
            (_, None) => drop(self.other.remove(&language)),
        }
    }
}

/// The languages to set or, given as null, to drop. The rest stay. Plain text is the English name.
#[derive(Debug, Clone, Default)]
pub struct NameChanges(Vec<(String, Option<Name>)>);

impl NameChanges {
    pub fn apply(self, mut names: Names) -> Result<Names, Invalid> {
        for (language, name) in self.0 {
            names.set(language, name);
        }
        let languages = names.all().count();
        match languages {
            0 => Err(Invalid::new("required", "is required in at least one language")),
            1..=MOST_LANGUAGES => Ok(names),
            _ => Err(Invalid::new("too_many", format!("may have at most {MOST_LANGUAGES} languages"))),
        }
    }
}

impl Input for NameChanges {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        if value.is_string() {
            return Some(Self(vec![("en".to_owned(), Some(Name::read(value, at)?))]));
        }
        let names = at.object(value)?;
        let read = |tag: &String| {
            let (language, name) = (at.check(tag, language(tag)), at.member::<Option<Name>>(names, tag));
            language.zip(name)
        };
        let changes: Vec<_> = names.keys().map(read).collect();
        changes.into_iter().collect::<Option<_>>().map(Self)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        json!({ "type": "object", "additionalProperties": Option::<Name>::schema(schemas) })
    }
}

impl Input for Names {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        NameChanges::read(value, at)?.apply(Self::default()).map_or_else(|invalid| at.refuse(invalid), Some)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        NameChanges::schema(schemas)
    }
}

/// A language code, with a script or region if it has one, in lower case.
fn language(tag: &str) -> Result<String, Invalid> {
    let tag = tag.trim().to_ascii_lowercase().replace('_', "-");
    let is_code =
        |part: &str, longest| (2..=longest).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_lowercase());
    let is_tag = tag.split_once('-').map_or(is_code(&tag, 3), |(first, rest)| is_code(first, 3) && is_code(rest, 4));
    is_tag.then_some(tag).ok_or_else(|| Invalid::new("invalid_language", "is not a language code such as en or vi"))
}
