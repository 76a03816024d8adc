//! The business rules. Nothing here knows AWS, HTTP or the clock.

pub mod account;
pub mod accounting;
pub mod application;
pub mod country;
pub mod document;
pub mod field;
pub mod finix;
pub mod host;
pub mod id;
pub mod merchant;
pub mod organization;
pub mod parse;
pub mod profile;
pub mod refusal;
pub mod screening;
pub mod sealed;
pub mod search;
pub mod setup;
pub mod team;
pub mod trust;
pub mod user;
pub mod wizard;

/// An instant, written as RFC 3339 in UTC.
pub type Time = chrono::DateTime<chrono::Utc>;

crate::choice! {
    /// A language that pages and mail are written in.
    #[derive(Default)]
    pub enum Locale { #[default] En = "en", Ar = "ar", Vi = "vi" }
}
