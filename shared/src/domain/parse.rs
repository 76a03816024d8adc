//! Turning typed text into checked values.

use std::borrow::Cow;

/// Why one value was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Invalid {
    /// A stable snake_case reason that clients translate, such as `arabic_required`.
    pub code: &'static str,
    /// The cause in English, phrased to follow the field's name. It never repeats the value, which may be secret.
    pub message: Cow<'static, str>,
}

impl Invalid {
    pub fn new(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self { code, message: message.into() }
    }

    pub fn required() -> Self {
        Self::new("required", "is required")
    }

    pub fn not_one_of(allowed: &[&str]) -> Self {
        Self::new("not_allowed", format!("must be one of: {}", allowed.join(", ")))
    }
}

/// A value that arrives as text. Implementing this makes it usable in a body, a query and a path.
pub trait Field: Sized {
    fn parse(text: &str) -> Result<Self, Invalid>;
}

/// Declares an enum whose members have fixed names in the API and in storage.
#[macro_export]
macro_rules! choice {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$each:meta])* $member:ident = $text:literal),+ $(,)? }) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $(#[$meta])*
        $vis enum $name { $($(#[$each])* $member),+ }

        impl $name {
            pub const ALL: &'static [Self] = &[$(Self::$member),+];
            pub const NAMES: &'static [&'static str] = &[$($text),+];

            pub const fn as_str(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }

        impl $crate::domain::parse::Field for $name {
            fn parse(text: &str) -> Result<Self, $crate::domain::parse::Invalid> {
                $crate::domain::parse::position(Self::NAMES, text).map(|index| Self::ALL[index])
            }
        }

        $crate::as_text!($name, { "type": "string", "enum": Self::NAMES }, inline = false, |value| value.as_str());
    };
}

/// Gives a [`Field`] its `Display`, its JSON form and its schema, all as one string.
#[macro_export]
macro_rules! as_text {
    ($name:ident, $schema:tt, inline = $inline:literal, |$value:ident| $text:expr) => {
        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                let $value = self;
                ::std::fmt::Display::fmt(&$text, f)
            }
        }

        impl ::serde::Serialize for $name {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> ::serde::Deserialize<'de> for $name {
            fn deserialize<D: ::serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = <String as ::serde::Deserialize>::deserialize(deserializer)?;
                <Self as $crate::domain::parse::Field>::parse(&text).map_err(::serde::de::Error::custom)
            }
        }

        impl ::schemars::JsonSchema for $name {
            fn inline_schema() -> bool {
                $inline
            }

            fn schema_name() -> ::std::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn schema_id() -> ::std::borrow::Cow<'static, str> {
                concat!(module_path!(), "::", stringify!($name)).into()
            }

            fn json_schema(_: &mut ::schemars::SchemaGenerator) -> ::schemars::Schema {
                ::schemars::json_schema!($schema)
            }
        }
    };
}

#[doc(hidden)]
pub fn position(names: &[&str], text: &str) -> Result<usize, Invalid> {
    names.iter().position(|name| name.eq_ignore_ascii_case(text.trim())).ok_or_else(|| Invalid::not_one_of(names))
}
