//! What the last save noted about a case for the queue and the charts. It holds nothing about the business.

use serde::{Deserialize, Serialize};

use crate::domain::Time;

crate::choice! {
    /// How far an application has come. A step of the wizard is reached with its first answer.
    pub enum Milestone {
        Started = "started",
        Business = "business",
        Owners = "owners",
        Bank = "bank",
        Products = "products",
        Documents = "documents",
        Submitted = "submitted",
        Approved = "approved",
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Filing {
    /// `HighRiskScore` at that save. With it the case alone says under which risk its card is counted.
    pub high_score: u8,
    /// It never goes back, so a case is counted once however often it is reopened.
    pub reached: Milestone,
    pub first_submitted_at: Option<Time>,
    pub is_decided: bool,
    /// For a case that is older than the charts: its audit events before this time have yet to be counted.
    pub uncounted_before: Option<Time>,
}
