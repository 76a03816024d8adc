//! A link in a mail, which proves the mailbox to whoever follows it. It is stored hashed and works once.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Locale, Time,
    field::{Email, Name},
    id::{ApplicationId, UserId},
    refusal::{ErrorCode, Kind, Refusal},
    user::identity::RequestedRole,
};

/// The mailed link has been used, or has expired.
const LINK_INVALID: ErrorCode = ErrorCode::new(Kind::Gone, "LINK_INVALID");
pub const REGISTRATION_LIFE: Duration = Duration::hours(24);

#[derive(Clone, Serialize, Deserialize)]
pub struct Ticket {
    pub token_hash: String,
    pub email: Email,
    pub purpose: Purpose,
    pub issued_at: Time,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Purpose {
    Verify {
        user: UserId,
    },
    /// Someone else registered the address first and has not proved it. This registration replaces theirs if its
    /// password comes with a link.
    Register(Registration),
    /// Any change of password raises the epoch, and so ends the links sent before it.
    Reset {
        user: UserId,
        epoch: u32,
    },
    /// Withdraws a public signup that someone else made under the address.
    Disown {
        application: ApplicationId,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Registration {
    pub password_hash: String,
    pub name: Option<Name>,
    pub locale: Locale,
    pub requested_role: Option<RequestedRole>,
}

impl Ticket {
    pub fn expires_at(&self) -> Time {
        self.issued_at
            + match self.purpose {
                Purpose::Reset { .. } => Duration::hours(1),
                Purpose::Verify { .. } | Purpose::Register(_) => REGISTRATION_LIFE,
                Purpose::Disown { .. } => Duration::days(90),
            }
    }

    pub fn invalid() -> Refusal {
        LINK_INVALID.because("This link has been used or has expired. Ask for a new one.")
    }
}
