//! Identifiers. Each kind has its own type, so one cannot stand in for another.

/// Declares ULID identifier types.
#[macro_export]
macro_rules! ids {
    ($($(#[$meta:meta])* $name:ident),+ $(,)?) => {$(
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub $crate::domain::id::Ulid);

        impl $name {
            pub fn generate(now: $crate::domain::Time) -> Self {
                Self($crate::domain::id::generate(now))
            }
        }

        impl $crate::domain::parse::Field for $name {
            fn parse(text: &str) -> Result<Self, $crate::domain::parse::Invalid> {
                $crate::domain::id::parse(text).map(Self)
            }
        }

        $crate::as_text!(
            $name,
            { "type": "string", "pattern": "^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$" },
            inline = true,
            |id| id.0
        );
    )+};
}

pub use ulid::Ulid;

use super::{Time, parse::Invalid};

ids!(ApplicationId, DocumentId, InviteId, MerchantId, MessageId, OrganizationId, SessionId, UserId);

#[doc(hidden)]
pub fn generate(now: Time) -> Ulid {
    Ulid::from_datetime(now.into())
}

#[doc(hidden)]
pub fn parse(text: &str) -> Result<Ulid, Invalid> {
    let text = text.trim();
    // A first character above 7 overflows 128 bits, and would silently name another id.
    let parsed = Ulid::from_string(text).ok().filter(|_| text.starts_with(|c| ('0'..='7').contains(&c)));
    parsed.ok_or_else(|| Invalid::new("invalid_id", "must be a 26-character ULID"))
}
