//! The business rules. Nothing here knows AWS, HTTP or the clock.
//!
//! A module imports from its own group and from those listed before it, and never in a circle.

// Values
pub mod accounting;
pub mod alert;
pub mod audit;
pub mod authority;
pub mod country;
pub mod digest;
pub mod document;
pub mod dues;
pub mod entries;
pub mod expression;
pub mod external_id;
pub mod field;
pub mod hold;
pub mod id;
pub mod lifecycle;
pub mod module;
pub mod names;
pub mod ownership;
pub mod parse;
pub mod refusal;
pub mod role;
pub mod sealed;
pub mod search;
pub mod timer;
pub mod zone;

// Nouns
pub mod account;
pub mod application;
pub mod buyer;
pub mod finix;
pub mod host;
pub mod merchant;
pub mod organization;
pub mod pos;
pub mod signature;
pub mod user;
pub mod wizard;

// Joins
pub mod bank_change;
pub mod case_file;
pub mod checks;
pub mod desk;
pub mod event;
pub mod founding;
mod handover;
pub mod oversight;
pub mod policy;
pub mod repeats;
pub mod retention;
pub mod screening;
pub mod seller;
pub mod setup;
pub mod signers;
pub mod situation;
pub mod standing;
pub mod team;

/// An instant, written as RFC 3339 in UTC.
pub type Time = chrono::DateTime<chrono::Utc>;

crate::choice! {
    /// A language that pages and mail are written in.
    #[derive(Default)]
    pub enum Locale { #[default] En = "en", Ar = "ar", Vi = "vi" }
}
