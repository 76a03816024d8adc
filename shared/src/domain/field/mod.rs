//! The values that people type, each cleaned and checked in one place.

/// Declares a checked string. Reading one back from storage does not check it again, so that old items still open
/// after a rule tightens.
macro_rules! text_field {
    ($(#[$meta:meta])* $name:ident, $schema:tt, $check:expr) => {
        $(#[$meta])*
        #[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, ::serde::Serialize, ::serde::Deserialize)]
        #[serde(transparent)]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(&self.0)
            }
        }

        checked!($name, $schema, $check);
    };
}

/// Declares a checked string that must not reach a log or a reply: it has no `Display` and no `Serialize`.
macro_rules! secret_field {
    ($(#[$meta:meta])* $name:ident, $check:expr) => {
        $(#[$meta])*
        #[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(String);

        impl $name {
            pub fn expose(&self) -> &str {
                &self.0
            }

            pub fn masked(&self) -> String {
                $crate::domain::field::mask(&self.0)
            }
        }

        impl ::std::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.write_str(concat!(stringify!($name), "(••••)"))
            }
        }

        checked!($name, { "type": "string", "writeOnly": true }, $check);
    };
}

macro_rules! checked {
    ($name:ident, $schema:tt, $check:expr) => {
        impl $crate::domain::parse::Field for $name {
            fn parse(text: &str) -> Result<Self, $crate::domain::parse::Invalid> {
                let check: fn(&str) -> Result<String, $crate::domain::parse::Invalid> = $check;
                check(&$crate::domain::field::present(text)?).map(Self)
            }
        }

        inline_schema!($name, $schema);
    };
}

macro_rules! inline_schema {
    ($name:ident, $schema:tt) => {
        impl ::schemars::JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> ::std::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut ::schemars::SchemaGenerator) -> ::schemars::Schema {
                ::schemars::json_schema!($schema)
            }
        }
    };
}

pub mod address;
mod bank;
mod calendar;
mod characters;
pub mod expiry;
mod fact_name;
mod identity;
mod internet;
mod phone;
mod place;
pub mod register;
pub mod tax;
mod trade;
pub mod vat;
mod words;

pub use bank::{AccountNumber, BankCode, Iban, RoutingNumber};
pub use calendar::{Date, MonthDay};
pub use characters::{clean, digits, fold, is_masked, mask};
pub use fact_name::FactName;
pub use identity::{Passport, PersonalId, Ssn};
pub use internet::{Email, Website};
pub use phone::Phone;
pub use place::{Country, Currency, PostalCode};
pub use trade::{Mcc, Percent};
pub use words::{ArabicName, Code, CompanyName, Line, Name, Slug, Text};

use characters::{alphanumeric, number, present, weighted_sum};

#[cfg(test)]
fn refusal<T: super::parse::Field + std::fmt::Debug>(text: &str) -> &'static str {
    T::parse(text).expect_err(text).code
}
