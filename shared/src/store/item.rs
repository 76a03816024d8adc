//! How a value is laid out in the table.

use std::{
    collections::{BTreeMap, HashMap},
    ops::Deref,
};

use aws_sdk_dynamodb::types::AttributeValue;
use serde::{Serialize, de::DeserializeOwned};

use super::keys;
use crate::{
    Error, Result,
    domain::{Time, id::Ulid},
};

pub(super) type Attributes = HashMap<String, AttributeValue>;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    pub pk: String,
    pub sk: String,
}

impl Key {
    pub fn new(pk: impl Into<String>, sk: impl Into<String>) -> Self {
        Self { pk: pk.into(), sk: sk.into() }
    }

    pub(super) fn attributes(&self) -> Attributes {
        HashMap::from([("pk".to_owned(), text(&self.pk)), ("sk".to_owned(), text(&self.sk))])
    }
}

crate::choice! {
    /// A global secondary index. Reads from one can lag, so no permission and no uniqueness rests on them.
    pub enum Index { One = "gsi1", Two = "gsi2", Three = "gsi3" }
}

/// A type that is stored as one item, with its fields as JSON in `data`.
pub trait Item: Serialize + DeserializeOwned {
    const KIND: &'static str;
    /// Raised when older code could no longer read `data` correctly. An added field only needs a serde default.
    const FORMAT: u32 = 1;

    fn key(&self) -> Key;

    /// Where the item is listed. A sort key must be unique in its partition.
    fn indexes(&self) -> Vec<(Index, Key)> {
        Vec::new()
    }

    /// The case, organization or user with which it is erased, if it lies outside their partition and says anything
    /// of them. This takes its place in index three.
    fn about(&self) -> Option<Ulid> {
        None
    }

    /// When the item stops being readable. DynamoDB removes it some time later.
    fn expires(&self) -> Option<Time> {
        None
    }
}

/// A value as it was read, with the version that a later write is conditional on.
#[derive(Debug, Clone)]
pub struct Stored<T> {
    pub value: T,
    pub(super) version: u64,
}

impl<T> Deref for Stored<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Clone> Stored<T> {
    /// A copy to change, and to save against this one.
    pub fn edit(&self) -> T {
        self.value.clone()
    }
}

/// An item of any kind.
#[derive(Debug, Clone)]
pub struct Row {
    pub key: Key,
    pub kind: String,
    pub format: u32,
    pub version: u64,
    pub data: String,
    /// Seconds since the epoch.
    pub expires: Option<i64>,
    pub indexes: Vec<(Index, Key)>,
    /// Counters, each an attribute `n:<name>` that is added to without being read.
    pub counts: BTreeMap<String, i64>,
}

pub(super) const COUNT_PREFIX: &str = "n:";

impl Row {
    pub fn of<T: Item>(item: &T) -> Result<Self> {
        let (key, mut indexes) = (item.key(), item.indexes());
        let listed = |id| Key::new(keys::retention::about(id), format!("{}#{}", key.pk, key.sk));
        indexes.extend(item.about().map(|id| (Index::Three, listed(id))));
        Ok(Self {
            key,
            kind: T::KIND.to_owned(),
            format: T::FORMAT,
            version: 0,
            data: serde_json::to_string(item)?,
            expires: item.expires().map(|time| time.timestamp()),
            indexes,
            counts: BTreeMap::new(),
        })
    }

    pub fn open<T: Item>(&self) -> Result<Stored<T>> {
        if self.kind != T::KIND || self.format > T::FORMAT {
            let found = format!("{} of format {}", self.kind, self.format);
            return Err(Error::Internal(format!("expected {} up to format {}, found {found}", T::KIND, T::FORMAT)));
        }
        let value = serde_json::from_str(&self.data).map_err(|error| self.unreadable(error))?;
        Ok(Stored { value, version: self.version })
    }

    fn unreadable(&self, error: serde_json::Error) -> Error {
        Error::Internal(format!("a stored {} does not open: {}", self.kind, Error::from(error)))
    }

    pub fn is_live(&self, now: Time) -> bool {
        self.expires.is_none_or(|expires| expires > now.timestamp())
    }

    /// The sort key in an index, or in the table.
    pub fn position(&self, index: Option<Index>) -> &str {
        let listed = self.indexes.iter().find(|(listed, _)| Some(*listed) == index);
        listed.map_or(&self.key.sk, |(_, key)| &key.sk)
    }

    pub fn from_attributes(mut attributes: Attributes) -> Self {
        let mut take = |name: &str| match attributes.remove(name) {
            Some(AttributeValue::S(value) | AttributeValue::N(value)) => Some(value),
            _ => None,
        };
        let listed =
            |index: &Index| Some((*index, Key::new(take(&format!("{index}pk"))?, take(&format!("{index}sk"))?)));
        Self {
            indexes: Index::ALL.iter().filter_map(listed).collect(),
            key: Key::new(take("pk").unwrap_or_default(), take("sk").unwrap_or_default()),
            kind: take("kind").unwrap_or_default(),
            format: take("format").and_then(|number| number.parse().ok()).unwrap_or_default(),
            version: take("version").and_then(|number| number.parse().ok()).unwrap_or_default(),
            data: take("data").unwrap_or_default(),
            expires: take("expires").and_then(|number| number.parse().ok()),
            counts: attributes
                .iter()
                .filter_map(|(name, n)| {
                    Some((name.strip_prefix(COUNT_PREFIX)?.to_owned(), n.as_n().ok()?.parse().ok()?))
                })
                .collect(),
        }
    }

    pub fn into_attributes(self) -> Attributes {
        let mut attributes = self.key.attributes();
        attributes.insert("kind".to_owned(), text(self.kind));
        attributes.insert("format".to_owned(), number(self.format));
        attributes.insert("version".to_owned(), number(self.version));
        attributes.insert("data".to_owned(), text(self.data));
        attributes.extend(self.expires.map(|expires| ("expires".to_owned(), number(expires))));
        for (index, key) in self.indexes {
            attributes.insert(format!("{index}pk"), text(key.pk));
            attributes.insert(format!("{index}sk"), text(key.sk));
        }
        attributes.extend(self.counts.into_iter().map(|(name, n)| (format!("{COUNT_PREFIX}{name}"), number(n))));
        attributes
    }
}

pub(super) fn text(value: impl Into<String>) -> AttributeValue {
    AttributeValue::S(value.into())
}

pub(super) fn number(value: impl ToString) -> AttributeValue {
    AttributeValue::N(value.to_string())
}
