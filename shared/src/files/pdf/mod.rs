//! Whether a PDF is whole, and opens without a password.
//!
//! A panic would end the function, so no PDF library reads the file. This looks only at its end and at its encryption
//! dictionary, unpacks nothing, and bounds what it reads. The lints keep it free of anything that can panic.
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod password;
mod syntax;

use memchr::memmem;

use self::syntax::{Object, Reader};
use crate::domain::parse::Invalid;

/// How many places that name a keyword are tried. A real file has one for each time that it was saved.
const MOST_TRIES: usize = 64;
/// How far apart two entries of one trailer may lie.
const TRAILER_SPAN: usize = 4096;

pub fn check(bytes: &[u8]) -> Result<(), Invalid> {
    if !is_whole(bytes) {
        return Err(Invalid::new(
            "incomplete_pdf",
            "is an incomplete PDF that stops before its end: save or download it again",
        ));
    }
    match encryption(bytes) {
        Some((dictionary, id)) if !password::opens_without(&dictionary, &id) => {
            Err(Invalid::new("password_protected", "is a PDF that needs a password: save or print a copy without one"))
        }
        _ => Ok(()),
    }
}

/// Padding may follow the last end marker. An object may not: a file that is made for the web, or was saved twice,
/// has an earlier marker too.
fn is_whole(bytes: &[u8]) -> bool {
    let rest = memmem::rfind(bytes, b"%%EOF").and_then(|end| bytes.get(end..));
    rest.is_some_and(|rest| [&b" 0 obj"[..], b"endobj"].iter().all(|mark| memmem::find(rest, mark).is_none()))
}

/// The encryption dictionary and the file's id. Neither is ever compressed.
fn encryption(bytes: &[u8]) -> Option<(Object, Vec<u8>)> {
    let mut places = memmem::rfind_iter(bytes, b"/Encrypt").take(MOST_TRIES);
    let (at, entry) = places.find_map(|at| Some((at, encrypt_entry(bytes.get(at..)?)?)))?;
    let dictionary = match entry {
        Object::Reference(number, generation) => indirect(bytes, number, generation)?,
        direct => direct,
    };
    // A page may print the word, but then it leads to no security handler.
    dictionary.get("V").or(dictionary.get("O"))?;
    dictionary.get("Filter")?;
    Some((dictionary, id_near(bytes, at).unwrap_or_default()))
}

fn encrypt_entry(bytes: &[u8]) -> Option<Object> {
    let mut reader = Reader::new(bytes);
    reader.object().filter(|name| name.is_name("Encrypt"))?;
    reader.object().filter(|value| matches!(value, Object::Reference(..) | Object::Dictionary(_)))
}

fn indirect(bytes: &[u8], number: i64, generation: i64) -> Option<Object> {
    let header = format!("{number} {generation} obj");
    let is_start = |at: &usize| !at.checked_sub(1).and_then(|before| bytes.get(before)).is_some_and(u8::is_ascii_digit);
    let at = memmem::rfind_iter(bytes, header.as_bytes()).find(is_start)?;
    Reader::new(bytes.get(at + header.len()..)?).object()
}

/// The first half of the `/ID` that is nearest to a place in a trailer.
fn id_near(bytes: &[u8], place: usize) -> Option<Vec<u8>> {
    let start = place.saturating_sub(TRAILER_SPAN);
    let span = bytes.get(start..bytes.len().min(place + TRAILER_SPAN))?;
    let ids = memmem::find_iter(span, b"/ID").take(MOST_TRIES).filter_map(|at| {
        match Reader::new(span.get(at + 3..)?).object()? {
            Object::List(halves) => Some((place.abs_diff(start + at), halves.first()?.text()?.to_vec())),
            _ => None,
        }
    });
    ids.min().map(|(_, id)| id)
}
