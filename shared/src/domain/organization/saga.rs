//! Administrative onboarding has a remote step, so it cannot be one transaction. This is its record of where it stands.

use chrono::Duration;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    field::Code,
    id::{OrganizationId, UserId},
};

crate::ids!(LicenseId);

/// Longer than a request can run, so the sweep leaves a live one alone.
const LEASE: Duration = Duration::minutes(2);

crate::choice! {
    pub enum SagaState {
        /// The hidden organization is written. Finishing needs the record to be in this state still.
        Running = "running",
        /// It can no longer finish.
        Undoing = "undoing",
        /// Nothing of ours is left. A call that timed out may yet create the owner, so the sweep looks once more.
        Undone = "undone",
    }
}

/// It exists from the first write until the organization is whole or gone.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Saga {
    pub organization: OrganizationId,
    pub state: SagaState,
    /// The id of the owner to be, if they are to be created at an outside identity provider.
    pub remote_owner: Option<UserId>,
    /// The scope of the idempotency key that it holds.
    pub replay: Option<String>,
    pub started_at: Time,
}

impl Saga {
    pub fn is_overdue(&self, now: Time) -> bool {
        now >= self.started_at + LEASE
    }
}

/// An owner's right to a plan. Its activation code is never stored.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct License {
    pub id: LicenseId,
    /// The owner who holds it.
    pub user_id: UserId,
    pub organization_id: OrganizationId,
    pub plan_code: Code,
    pub issued_at: Time,
    pub expires_at: Option<Time>,
}
