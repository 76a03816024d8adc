//! A key with which one of the host's servers calls in.

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    field::Name,
    id::UserId,
    refusal::{ErrorCode, Refusal},
};

crate::ids!(ApiKeyId);

crate::choice! {
    pub enum Scope {
        /// Read the status of applications, organizations and merchants, and the events.
        StatusRead = "status:read",
        /// Read who the members are, and what each may do.
        PermissionsRead = "permissions:read",
        /// Answer the operator's own checks.
        ChecksWrite = "checks:write",
        /// Start applications, add answers to them, and make links to their wizard.
        ApplicationsWrite = "applications:write",
        /// Read payout accounts in full.
        PayoutsRead = "payouts:read",
        /// Report volumes and products.
        ReportsWrite = "reports:write",
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ApiKey {
    pub id: ApiKeyId,
    pub name: Name,
    pub scopes: Vec<Scope>,
    /// SHA-256 of the key, which is shown once and never stored.
    pub hash: String,
    pub created_by: UserId,
    pub created_at: Time,
    pub revoked_at: Option<Time>,
}

impl ApiKey {
    pub fn check_scope(&self, scope: Scope) -> Result<(), Refusal> {
        match self.scopes.contains(&scope) {
            true => Ok(()),
            false => Err(ErrorCode::FORBIDDEN.because(format!("This key does not have the scope {scope}."))),
        }
    }
}
