//! What staff write to each other about a case. No applicant's route reads a note.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Assignee;
use crate::domain::{Time, field::Text, id::ApplicationId, wizard::WizardStep};

crate::ids!(NoteId);

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct Note {
    pub id: NoteId,
    pub application_id: ApplicationId,
    pub author: Assignee,
    pub text: Text,
    /// The step that it is about.
    pub step: Option<WizardStep>,
    pub created_at: Time,
}
