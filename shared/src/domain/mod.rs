//! The business rules. Nothing here knows AWS, HTTP or the clock.

pub mod accounting;
pub mod country;
pub mod field;
pub mod id;
pub mod parse;

/// An instant, written as RFC 3339 in UTC.
pub type Time = chrono::DateTime<chrono::Utc>;

crate::choice! {
    /// A language that pages and mail are written in.
    #[derive(Default)]
    pub enum Locale { #[default] En = "en", Ar = "ar", Vi = "vi" }
}
