//! What a person may do, since when, and on whose word.

use serde::{Deserialize, Serialize};

use super::{Time, id::OrganizationId};

/// A right whose use outlasts the request: an invite, a signature, a request to staff or an assigned case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Power {
    Review,
    Administer,
    Own(OrganizationId),
    ManageTeam(OrganizationId),
}

/// A power that has been held without a break.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Tenure {
    pub power: Power,
    pub since: Time,
}

/// An admin to whom someone owes their place on the staff.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Sponsor {
    /// What the admin is recognized by, hashed.
    pub marks: Vec<String>,
    pub at: Time,
}
