//! Names that an operator chooses, and that a condition can then spell.

use crate::domain::parse::Invalid;

/// The words that CEL does not take after a dot.
const RESERVED: [&str; 4] = ["false", "in", "null", "true"];

text_field!(FactName, { "type": "string", "pattern": "^[A-Za-z][A-Za-z0-9_]{0,31}$" }, |text| {
    let name = text.to_ascii_lowercase();
    let is_word = name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    if !is_word || name.len() > 32 || !name.starts_with(|first: char| first.is_ascii_lowercase()) {
        return Err(Invalid::new("invalid_code", "must be up to 32 letters, digits and _, and start with a letter"));
    }
    if RESERVED.contains(&name.as_str()) {
        return Err(Invalid::new("invalid_code", "is a word of the language that rules are written in"));
    }
    Ok(name)
});
