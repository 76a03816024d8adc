//! Reads a ZIP file only if every program would see the same files in it.
//!
//! The format names each file twice, in its header and in the directory at the end, and lets bytes lie between, before
//! and after them. Programs differ in which they believe, and libraries settle that silently. So this reader accounts for
//! every byte: the files end to end, then a directory that says the same of each, then the end record.

use std::collections::BTreeSet;

use super::archive::Contents;

const FILE: &[u8] = b"PK\x03\x04";
const LISTING: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";
/// Where these bytes stand just before the end record, programs follow them to another directory.
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const UTF8_NAME: usize = 1 << 11;
/// Times and owners. Other extra fields can give a file a second name or size.
const HARMLESS_EXTRAS: [usize; 3] = [0x000a, 0x5455, 0x7875];

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> Result<&'a [u8], String> {
        let taken = self.bytes[self.at..].get(..length).ok_or("it is not a whole ZIP archive")?;
        self.at += length;
        Ok(taken)
    }

    fn number(&mut self, width: usize) -> Result<usize, String> {
        Ok(self.take(width)?.iter().rev().fold(0, |number, byte| number << 8 | usize::from(*byte)))
    }

    fn finds(&mut self, signature: &[u8]) -> bool {
        self.bytes[self.at..].starts_with(signature) && self.take(signature.len()).is_ok()
    }

    /// What a header and a listing both say, with the lengths of the name and of the extra fields that follow.
    fn facts(&mut self) -> Result<(Facts, usize, usize), String> {
        let (_version, flags, method, _time) = (self.take(2)?, self.number(2)?, self.number(2)?, self.take(4)?);
        let facts = Facts { flags, method, crc: self.number(4)?, packed: self.number(4)?, size: self.number(4)? };
        Ok((facts, self.number(2)?, self.number(2)?))
    }

    fn has_harmless_extras(&mut self, length: usize) -> Result<bool, String> {
        let mut extras = Reader { bytes: self.take(length)?, at: 0 };
        while extras.at < length {
            let (id, size) = (extras.number(2)?, extras.number(2)?);
            if !HARMLESS_EXTRAS.contains(&id) || size > 32 || extras.take(size).is_err() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[derive(PartialEq)]
struct Facts {
    flags: usize,
    method: usize,
    crc: usize,
    packed: usize,
    size: usize,
}

struct File<'a> {
    offset: usize,
    facts: Facts,
    path: &'a str,
    body: &'a [u8],
}

/// No CRC is checked, so that a changed file is named by its hash instead of stopping the check.
pub fn unpack(bytes: &[u8]) -> Result<Contents, String> {
    let (mut zip, mut files, mut paths) = (Reader { bytes, at: 0 }, Vec::new(), BTreeSet::new());
    while zip.finds(FILE) {
        let file = read_file(&mut zip)?;
        if !paths.insert(file.path.trim_end_matches('/')) {
            return Err(format!("added: a second file named {}", file.path));
        }
        files.push(file);
    }
    let directory = zip.at;
    for file in &files {
        check_listing(&mut zip, file)?;
    }
    check_end(&mut zip, files.len(), directory)?;

    let (folders, files): (Vec<_>, Vec<_>) = files.into_iter().partition(|file| file.path.ends_with('/'));
    let is_plain = |folder: &File| folder.body.is_empty() && files.iter().any(|it| it.path.starts_with(folder.path));
    match folders.iter().find(|folder| !is_plain(folder)) {
        Some(folder) => Err(format!("added: {}", folder.path)),
        None => Ok(files.into_iter().map(|file| (file.path.to_owned(), file.body.to_vec())).collect()),
    }
}

fn read_file<'a>(zip: &mut Reader<'a>) -> Result<File<'a>, String> {
    let offset = zip.at - FILE.len();
    let (facts, name, extras) = zip.facts()?;
    let path = std::str::from_utf8(zip.take(name)?).map_err(|_| "added: a file whose name is not text")?;
    let is_stored = facts.method == 0 && facts.flags & !UTF8_NAME == 0 && facts.packed == facts.size;
    if !zip.has_harmless_extras(extras)? || !is_stored {
        return Err(format!("{path} was compressed or packed again; unpack the archive and give the folder"));
    }
    Ok(File { offset, body: zip.take(facts.size)?, facts, path })
}

fn check_listing(zip: &mut Reader, file: &File) -> Result<(), String> {
    let differs = || format!("it is not a whole ZIP archive: its directory does not agree with {}", file.path);
    if !zip.finds(LISTING) {
        return Err(differs());
    }
    let _made_by = zip.take(2)?;
    let (facts, name, extras) = zip.facts()?;
    let (comment, disk, _text, attributes) = (zip.number(2)?, zip.number(2)?, zip.take(2)?, zip.number(4)?);
    let is_same = zip.number(4)? == file.offset && zip.take(name)? == file.path.as_bytes() && facts == file.facts;
    // A link would unpack as whatever it points at, and a file marked as a folder as nothing.
    let is_what_it_seems = match (attributes >> 28, attributes & 0x18) {
        (0 | 0o10, 0) => true,
        (0 | 0o04, 0 | 0x10) => file.path.ends_with('/'),
        _ => false,
    };
    match is_same && is_what_it_seems && zip.has_harmless_extras(extras)? && (comment, disk) == (0, 0) {
        true => Ok(()),
        false => Err(differs()),
    }
}

fn check_end(zip: &mut Reader, files: usize, directory: usize) -> Result<(), String> {
    let length = zip.at - directory;
    let leads_elsewhere = zip.bytes[zip.at.saturating_sub(20)..].starts_with(ZIP64_LOCATOR);
    let mut is_plain = !leads_elsewhere && zip.finds(END);
    // The disk numbers, the two counts, where the directory lies, and the length of a comment.
    for (width, expected) in [(4, 0), (2, files), (2, files), (4, length), (4, directory), (2, 0)] {
        is_plain = is_plain && zip.number(width)? == expected;
    }
    match is_plain && zip.at == zip.bytes.len() {
        true => Ok(()),
        false => Err("it is not a whole ZIP archive, or holds something besides its files".to_owned()),
    }
}
