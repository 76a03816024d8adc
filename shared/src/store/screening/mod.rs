//! Sanctions lists and what screening found.

use super::Tx;
use crate::domain::application::Application;

impl Tx {
    pub(super) fn screen_if_due(&mut self, _before: Option<&Application>, _application: &Application) {}
}
