//! A member of staff's word on a decision, and the decisions that can take two of them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Time,
    digest::clip,
    field::Text,
    id::UserId,
    refusal::{ErrorCode, Kind},
    user::User,
};

/// The decision takes a second member of staff.
pub const SECOND_PERSON_REQUIRED: ErrorCode = ErrorCode::new(Kind::Forbidden, "SECOND_PERSON_REQUIRED");

crate::choice! {
    /// The decisions that a deployment can give to two people.
    pub enum Duty { ClearHit = "clear_hit", ApproveHighRisk = "approve_high_risk", ChangeBankAccount = "change_bank_account" }
}

/// A member of staff's word on something.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "StaffSignature")]
pub struct Signature {
    pub id: UserId,
    pub name: String,
    /// The start of it. The audit trail has the whole.
    pub reason: String,
    pub at: Time,
}

impl Signature {
    pub fn new(user: &User, reason: &Text, at: Time) -> Self {
        Self { id: user.id, name: clip(&user.display_name(), 100), reason: clip(reason.as_str(), 500), at }
    }
}
