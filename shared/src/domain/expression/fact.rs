//! What a condition can name, and the values that a case gives those names.

use std::{collections::BTreeMap, sync::Arc};

use schemars::JsonSchema;
use serde::Serialize;

crate::choice! {
    pub enum FactKind {
        Text = "text",
        Number = "number",
        Flag = "flag",
        TextList = "text_list",
        /// Known only so that naming it is refused with the reason.
        Sealed = "sealed",
    }
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[schemars(rename = "RuleFact")]
pub struct Fact {
    /// A `*` stands for each member of a list, as in `owners.people.*.nationality`.
    pub path: String,
    pub kind: FactKind,
    /// Its unit or its values, where the path does not say.
    pub about: String,
}

impl Fact {
    pub fn new(path: impl Into<String>, kind: FactKind, about: impl Into<String>) -> Self {
        Self { path: path.into(), kind, about: about.into() }
    }
}

#[derive(Debug, Clone, Default)]
pub enum Datum {
    /// Not answered, or not reported.
    #[default]
    Null,
    /// It has yet to answer. A condition that reads it is undecided.
    Awaited,
    Flag(bool),
    Whole(i64),
    Decimal(f64),
    Text(Arc<str>),
    List(Arc<Vec<Datum>>),
    /// One that the condition writes out. Unlike a group of facts, it fails on a key that it lacks.
    Map(Arc<Vec<(Datum, Datum)>>),
    Group(Arc<BTreeMap<String, Datum>>),
}

impl Datum {
    pub fn text(text: impl AsRef<str>) -> Self {
        Self::Text(text.as_ref().into())
    }

    pub fn list(members: impl IntoIterator<Item = Self>) -> Self {
        Self::List(Arc::new(members.into_iter().collect()))
    }

    pub fn count(count: impl TryInto<i64>) -> Self {
        Self::Whole(count.try_into().unwrap_or(i64::MAX))
    }

    fn set(&mut self, path: &str, value: Self) {
        if !matches!(self, Self::Group(_)) {
            *self = Self::Group(Arc::default());
        }
        let Self::Group(members) = self else { return };
        let (name, rest) = path.split_once('.').map_or((path, None), |(name, rest)| (name, Some(rest)));
        let member = Arc::make_mut(members).entry(name.to_owned()).or_default();
        match rest {
            Some(rest) => member.set(rest, value),
            None => *member = value,
        }
    }
}

/// Values by dotted path. One that is not set is null.
#[derive(Debug, Clone, Default)]
pub struct Facts(pub(super) Datum);

impl Facts {
    pub fn set(&mut self, path: &str, value: Datum) {
        self.0.set(path, value);
    }
}

impl From<Facts> for Datum {
    fn from(facts: Facts) -> Self {
        facts.0
    }
}
