//! Sanctions lists and the operator's own, read whole or not at all.

mod listing;
mod ofac;
mod own;
#[cfg(test)]
mod tests;
mod un;

pub use listing::{IdKind, Identifier, Listing, normalize_number};
use serde::{Deserialize, Serialize};

use crate::{
    birth::Born,
    sheet::{self, Error},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum EntryKind {
    Person,
    Company,
    /// A ship or an aircraft.
    Craft,
    /// The list does not say, so the entry is tried as a person and as a company.
    Unstated,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Alias {
    pub name: String,
    /// The publisher marks it as too vague to identify anyone alone.
    pub weak: bool,
}

/// One listed party.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// The list's own id: OFAC's entity number, the UN's `DATAID`, or the `id` column.
    pub id: String,
    pub kind: EntryKind,
    pub name: String,
    pub aliases: Vec<Alias>,
    pub born: Vec<Born>,
    /// The sanctions programme, or the operator's reason for listing.
    pub program: String,
    pub remarks: String,
}

impl Entry {
    fn new(id: &str, kind: EntryKind, name: &str) -> Self {
        let (program, remarks) = Default::default();
        Self {
            id: id.to_owned(),
            kind,
            name: single_spaced(name),
            aliases: Vec::new(),
            born: Vec::new(),
            program,
            remarks,
        }
    }

    fn add_alias(&mut self, name: &str, weak: bool) {
        let name = single_spaced(name);
        if name.contains(char::is_alphanumeric)
            && name != self.name
            && self.aliases.iter().all(|alias| alias.name != name)
        {
            self.aliases.push(Alias { name, weak });
        }
    }
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    OfacEntries,
    OfacAliases,
    Un,
    Own,
}

/// One file of a list. OFAC publishes its aliases apart from its entries, so files are read first and joined after.
#[derive(Debug)]
pub struct File {
    pub format: Format,
    entries: Vec<Entry>,
    aliases: Vec<ofac::AliasRow>,
}

impl File {
    /// Tells the format from the content, and refuses a file that is empty, broken or visibly cut short.
    pub fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Self, Error> {
        let text = sheet::decode(bytes, encoding.or_else(|| un::declared_encoding(bytes)))?;
        let format =
            if text.trim_start().starts_with('<') { Format::Un } else { ofac::format(&text).unwrap_or(Format::Own) };
        let (entries, aliases) = match format {
            Format::OfacEntries => (ofac::entries(&text)?, Vec::new()),
            Format::OfacAliases => (Vec::new(), ofac::aliases(&text)?),
            Format::Un => (un::entries(&text)?, Vec::new()),
            Format::Own => (own::entries(&text)?, Vec::new()),
        };
        if entries.is_empty() && aliases.is_empty() {
            return Err(Error::file("empty", "the list has no entries"));
        }
        Ok(Self { format, entries, aliases })
    }
}

/// The entries of all the files, given in any order, with OFAC's aliases on their entries.
pub fn join(files: Vec<File>) -> Result<Vec<Entry>, Error> {
    let (mut from_ofac, mut others, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
    for file in files {
        aliases.extend(file.aliases);
        if file.format == Format::OfacEntries { &mut from_ofac } else { &mut others }.extend(file.entries);
    }
    ofac::attach(&mut from_ofac, &aliases)?;
    from_ofac.append(&mut others);
    Ok(from_ofac)
}

/// As [`join`], with all that the files know of each entry.
pub fn join_listings(files: Vec<File>) -> Result<Vec<Listing>, Error> {
    Ok(join(files)?.into_iter().map(Listing::from).collect())
}
