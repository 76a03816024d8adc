//! What makes a case provable.

use super::Tx;
use crate::domain::application::Application;

impl Tx {
    pub(super) fn keep_case_file(&mut self, _before: Option<&Application>, _application: &Application) {}
}
