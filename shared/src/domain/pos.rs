//! The point-of-sale system that a workspace uses, which limits what it may connect.

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    field::{Line, Text},
    id::OrganizationId,
    refusal::{ErrorCode, Kind, Refusal},
};

/// The workspace's point-of-sale preference rules this provider out.
const POS_NOT_ALLOWED: ErrorCode = ErrorCode::new(Kind::Conflict, "POS_NOT_ALLOWED");

crate::choice! {
    pub enum PosPreference { Square = "square", Clover = "clover", Other = "other" }
}

crate::choice! {
    pub enum PosProvider { Square = "square", Clover = "clover" }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct PosProfile {
    pub organization: OrganizationId,
    pub preference: Option<PosPreference>,
    pub square_location_hint: Option<Line>,
    pub clover_merchant_ref: Option<Line>,
    pub other_pos_notes: Option<Text>,
    /// The provider that the host platform has been asked to connect.
    pub connection: Option<PosProvider>,
    pub updated_at: Time,
}

impl PosProfile {
    pub fn new(organization: OrganizationId, now: Time) -> Self {
        Self {
            organization,
            preference: None,
            square_location_hint: None,
            clover_merchant_ref: None,
            other_pos_notes: None,
            connection: None,
            updated_at: now,
        }
    }

    pub fn allowed(&self) -> &'static [PosProvider] {
        match self.preference {
            None | Some(PosPreference::Square) => &[PosProvider::Square],
            Some(PosPreference::Clover) => &[PosProvider::Clover],
            Some(PosPreference::Other) => &[],
        }
    }

    pub fn connect(&mut self, provider: PosProvider) -> Result<(), Refusal> {
        if !self.allowed().contains(&provider) {
            return Err(POS_NOT_ALLOWED.because(format!("Change the POS preference to {provider} to connect it.")));
        }
        self.connection = Some(provider);
        Ok(())
    }

    /// Ends a connection that the preference no longer allows, and gives its provider.
    pub fn drop_disallowed(&mut self) -> Option<PosProvider> {
        let allowed = self.allowed();
        self.connection.take_if(|provider| !allowed.contains(provider))
    }
}
