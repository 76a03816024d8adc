//! Short stand-ins for long values.

use serde::Serialize;

use crate::crypto;

/// The SHA-256 of a value's compact JSON.
pub fn digest(value: &impl Serialize) -> String {
    crypto::sha256(serde_json::to_vec(value).expect("maps in the domain have text keys, so its values serialize"))
}

/// At most about `bytes` of a text.
pub fn clip(text: &str, bytes: usize) -> String {
    if text.len() <= bytes { text.to_owned() } else { format!("{}…", &text[..text.floor_char_boundary(bytes)]) }
}
