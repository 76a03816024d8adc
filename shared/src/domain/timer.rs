//! What is to be looked at again at a set time.

use serde::{Deserialize, Serialize};

use super::{Time, id::ApplicationId};

crate::choice! {
    /// A case has at most one timer of each kind. One with several dates keeps the earliest, and sets the next as it fires.
    pub enum TimerKind {
        /// A live business has something to be told.
        Upkeep = "upkeep",
        /// A draft has lain idle.
        IdleDraft = "idle_draft",
        /// A rejected case or a closed business may have been kept for long enough.
        Retention = "retention",
        /// An erased case is gone over once more.
        Erasure = "erasure",
    }
}

/// It says only when to look. What is then to be done follows from the case as it is by then.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Timer {
    pub application: ApplicationId,
    pub kind: TimerKind,
    pub at: Time,
    /// How often in a row its work has failed.
    #[serde(default)]
    pub failures: u32,
}

impl Timer {
    /// The same timer, put off for twice as long as the last time: from two minutes up to about four hours.
    pub fn postponed(&self, now: Time) -> Self {
        let failures = self.failures.saturating_add(1);
        Self { at: now + chrono::Duration::minutes(1 << failures.min(8)), failures, ..self.clone() }
    }
}
