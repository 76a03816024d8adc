//! What makes a case provable: the evidence of an approval, second signatures, and ties to other cases.

pub mod approval;
pub mod archive;
pub mod bank_change;
pub mod oversight;
pub mod repeats;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Time,
    field::Text,
    id::UserId,
    refusal::{ErrorCode, Kind},
    user::User,
};
use crate::crypto;

/// The decision takes a second member of staff.
pub const SECOND_PERSON_REQUIRED: ErrorCode = ErrorCode::new(Kind::Forbidden, "SECOND_PERSON_REQUIRED");

crate::choice! {
    /// The decisions that a deployment can give to two people.
    pub enum Duty { ClearHit = "clear_hit", ApproveHighRisk = "approve_high_risk", ChangeBankAccount = "change_bank_account" }
}

crate::choice! {
    /// Why a case awaits staff, whatever its status.
    pub enum AlertKind { Hits = "hits", BankChange = "bank_change" }
}

/// A member of staff's word on something.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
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

/// The SHA-256 of a value's compact JSON.
pub fn digest(value: &impl Serialize) -> String {
    crypto::sha256(serde_json::to_vec(value).expect("maps in the domain have text keys, so its values serialize"))
}

/// At most about `bytes` of a text.
pub fn clip(text: &str, bytes: usize) -> String {
    if text.len() <= bytes { text.to_owned() } else { format!("{}…", &text[..text.floor_char_boundary(bytes)]) }
}
