//! How text, numbers, lists and optional members are read.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime};
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Value, json};

use super::{Input, Reader};
use crate::domain::{
    Time, field,
    parse::{Field, Invalid},
};

impl<T: Field + JsonSchema> Input for T {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let text = value.as_str().or_else(|| at.wrong_type("text"))?;
        T::parse(text).map_or_else(|invalid| at.refuse(invalid), Some)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        schemas.subschema_for::<T>().to_value()
    }
}

/// Text as it was sent, for a rule that needs another field or a secret to check it.
#[derive(Clone)]
pub struct Unchecked(pub String);

impl Input for Unchecked {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        value.as_str().map(|text| Self(text.to_owned())).or_else(|| at.wrong_type("text"))
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({ "type": "string" })
    }
}

impl Input for bool {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let typed = value.as_str().filter(|_| at.all_text).map(|text| text.trim().to_ascii_lowercase());
        match (value, typed.as_deref()) {
            (Value::Bool(flag), _) => Some(*flag),
            (_, Some("true" | "yes" | "1")) => Some(true),
            (_, Some("false" | "no" | "0")) => Some(false),
            _ => at.wrong_type("true or false"),
        }
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({ "type": "boolean" })
    }
}

/// A whole number from `MIN` to `MAX`. The default top is the largest that JavaScript holds exactly.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Whole<const MIN: u64 = 0, const MAX: u64 = 9_007_199_254_740_991>(pub u64);

impl<const MIN: u64, const MAX: u64> Input for Whole<MIN, MAX> {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        whole(value, at, MIN, MAX).map(Self)
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({ "type": "integer", "minimum": MIN, "maximum": MAX })
    }
}

fn whole(value: &Value, at: &mut Reader, min: u64, max: u64) -> Option<u64> {
    let number = match value {
        Value::String(text) if at.all_text && !text.trim().starts_with('-') => field::digits(text).parse().ok(),
        _ => value.as_f64(),
    };
    let number = number.filter(|number| number.fract() == 0.0).or_else(|| at.wrong_type("a whole number"))?;
    if number < min as f64 || number > max as f64 {
        return at.refuse(Invalid::new("out_of_range", format!("must be from {min} to {max}")));
    }
    Some(number as u64)
}

/// An ISO 8601 instant. Without a zone it is UTC, and a date alone is its midnight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, JsonSchema)]
#[schemars(inline)]
pub struct Instant(pub Time);

impl Field for Instant {
    fn parse(text: &str) -> Result<Self, Invalid> {
        let text = field::clean(text).replacen(' ', "T", 1);
        let zoned = DateTime::parse_from_rfc3339(&text)
            .or_else(|_| DateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M:%S%.f%#z"))
            .or_else(|_| DateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M%#z"))
            .map(|time| time.naive_utc());
        let time = zoned
            .or_else(|_| text.parse::<NaiveDateTime>())
            .or_else(|_| NaiveDateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M"))
            .or_else(|_| text.parse::<NaiveDate>().map(|date| date.and_time(NaiveTime::MIN)));
        let time = time.ok().filter(|time| (1900..=9999).contains(&time.year()));
        time.map(|time| Self(time.and_utc()))
            .ok_or_else(|| Invalid::new("invalid_time", "must be a date and time such as 2026-04-27T08:12:00Z"))
    }
}

impl<T: Input> Input for Option<T> {
    const REQUIRED: bool = false;

    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        T::read(value, at).map(Some)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        json!({ "anyOf": [T::schema(schemas), { "type": "null" }] })
    }

    fn absent(_: &mut Reader) -> Option<Self> {
        Some(None)
    }
}

/// A member of a PATCH, which tells "leave it" from "clear it".
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Patch<T> {
    Keep,
    Clear,
    Set(T),
}

impl<T> Patch<T> {
    pub fn is_keep(&self) -> bool {
        matches!(self, Self::Keep)
    }

    pub fn apply(self, to: &mut Option<T>) {
        match self {
            Self::Keep => {}
            Self::Clear => *to = None,
            Self::Set(value) => *to = Some(value),
        }
    }

    /// For a member that may be changed but not cleared.
    pub fn changed(self) -> Result<Option<T>, Invalid> {
        match self {
            Self::Keep => Ok(None),
            Self::Clear => Err(Invalid::required()),
            Self::Set(value) => Ok(Some(value)),
        }
    }
}

impl<T: Input> Input for Patch<T> {
    const REQUIRED: bool = false;

    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        T::read(value, at).map(Self::Set)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        Option::<T>::schema(schemas)
    }

    fn absent(_: &mut Reader) -> Option<Self> {
        Some(Self::Keep)
    }

    fn blank(_: &mut Reader) -> Option<Self> {
        Some(Self::Clear)
    }
}

impl<T: Input> Input for Vec<T> {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let members = value.as_array().or_else(|| at.wrong_type("a list"))?;
        let read = |(index, member): (usize, &Value)| match T::NESTED {
            true => at.under(&index.to_string(), |at| T::read(member, at)),
            false => T::read(member, at),
        };
        // Every member is read before the first failure ends the list, so that all are reported.
        let members: Vec<Option<T>> = members.iter().enumerate().map(read).collect();
        members.into_iter().collect()
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        json!({ "type": "array", "items": T::schema(schemas) })
    }
}

/// A list that may not be empty.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AtLeastOne<T>(pub Vec<T>);

impl<T: Input> Input for AtLeastOne<T> {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let members = Vec::read(value, at)?;
        if members.is_empty() {
            return at.refuse(Invalid::new("required", "must have at least one entry"));
        }
        Some(Self(members))
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        json!({ "type": "array", "minItems": 1, "items": T::schema(schemas) })
    }
}
