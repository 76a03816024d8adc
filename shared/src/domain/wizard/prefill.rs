//! What tells the answers that the host gives from those of the applicant.

use super::{Answers, covers};

impl Answers {
    /// The paths that were set or cleared after this version.
    pub fn written_since(&self, version: u64) -> Vec<String> {
        self.entries.iter().filter(|(_, entry)| entry.version > version).map(|(path, _)| path.clone()).collect()
    }

    /// Whether nobody has answered or cleared this path, anything inside it, or the group that it is in.
    pub fn is_untouched(&self, path: &str) -> bool {
        !self.entries.iter().any(|(known, entry)| covers(path, known) || (entry.value.is_none() && covers(known, path)))
    }
}
