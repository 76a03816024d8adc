//! An application that the host started for one of its sellers.

use super::{Application, Status};

impl Application {
    /// Whether the host may still add to it: it started the application, and that has never been submitted.
    pub fn takes_prefill(&self) -> bool {
        self.external_id.is_some() && self.status == Status::Draft && self.submitted_at.is_none()
    }

    /// Whether nobody but the host has changed it.
    pub fn is_as_prefilled(&self) -> bool {
        self.prefilled_revision == Some(self.revision)
    }
}
