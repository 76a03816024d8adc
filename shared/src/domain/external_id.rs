//! The host platform's own name for a seller.

use super::parse::{Field, Invalid};

const LONGEST: usize = 255;

/// Compared exactly: it is another system's key, in which case and spelling may matter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ExternalId(String);

impl ExternalId {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Field for ExternalId {
    fn parse(text: &str) -> Result<Self, Invalid> {
        match text.trim() {
            "" => Err(Invalid::required()),
            id if id.chars().count() > LONGEST => {
                Err(Invalid::new("too_long", format!("must be at most {LONGEST} characters")))
            }
            id if id.contains(char::is_control) => {
                Err(Invalid::new("invalid_characters", "must not hold a line break or another control character"))
            }
            id => Ok(Self(id.to_owned())),
        }
    }
}

crate::as_text!(ExternalId, { "type": "string", "minLength": 1, "maxLength": LONGEST }, inline = true, |id| id.0);
