//! The files of names that the offline commands take.

use crate::{
    Country, Kind, Subject,
    list::{EntryKind, Gather, Identifier, own},
    sheet::{self, Column, Error, Row, Sheet, workbook},
};

/// Two names to compare.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pair {
    pub names: [String; 2],
    pub kind: Kind,
}

/// One row of a file of names.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sought {
    pub subject: Subject,
    /// The row's other names, each to be looked for like the first.
    pub aliases: Vec<String>,
    pub identifiers: Vec<Identifier>,
    /// Its nationalities and countries.
    pub countries: Vec<Country>,
}

/// A file of names, with all that was left out of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Names {
    pub rows: Vec<Sought>,
    pub ignored_columns: Vec<String>,
    pub warnings: Vec<String>,
}

impl Names {
    /// Reads CSV or a workbook, under the same headings as a list of one's own. Every row needs a name and a kind.
    pub fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Self, Error> {
        let (mut rows, mut notes) = (Vec::new(), Gather::default());
        let mut read = |_: &str, parties: own::Parties, notes: &mut Gather| {
            if !parties.states_kind() {
                return Err(parties.table.lacks(&["kind"], &["name", "kind", "birth_date", "aliases"]));
            }
            let mut table = parties.table.rows();
            for row in table.by_ref() {
                rows.push(sought(&parties, &row?, notes)?);
            }
            notes.ignore(table.ignored());
            Ok(())
        };
        if workbook::is_workbook(bytes) {
            own::each_sheet(bytes, &mut notes, read)?;
        } else {
            let text = sheet::text(bytes, encoding)?;
            let parties = own::Parties::of(&text)?;
            parties.note_earlier_table("", &mut notes);
            read("", parties, &mut notes)?;
        }
        Ok(Self { rows, warnings: notes.warnings(), ignored_columns: notes.ignored_columns })
    }
}

fn sought(parties: &own::Parties, row: &Row, notes: &mut Gather) -> Result<Sought, Error> {
    let listing = parties.listing(row, notes)?;
    let entry = listing.entry;
    let kind = match entry.kind {
        EntryKind::Person => Kind::Person,
        EntryKind::Company | EntryKind::Craft => Kind::Company,
        EntryKind::Unstated => return Err(unknown_kind(row.line, row.get("kind"))),
    };
    // The name is given back as it was typed, so that a caller can find its row.
    let name = own::names(row).into_iter().next().unwrap_or(entry.name);
    let born = entry.born.into_iter().reduce(|first, last| first.until(last));
    Ok(Sought {
        subject: Subject { name, kind, born },
        aliases: entry.aliases.into_iter().map(|alias| alias.name).collect(),
        identifiers: listing.identifiers,
        countries: [listing.nationalities, listing.countries].concat(),
    })
}

/// The main name, kind and birth date of each row. [`Names::read`] gives the rest.
pub fn subjects(bytes: &[u8], encoding: Option<&str>) -> Result<Vec<Subject>, Error> {
    Ok(Names::read(bytes, encoding)?.rows.into_iter().map(|row| row.subject).collect())
}

/// Reads the columns `name1`, `name2` and `kind`.
pub fn pairs(bytes: &[u8], encoding: Option<&str>) -> Result<Vec<Pair>, Error> {
    let columns = [Column::required("name1"), Column::required("name2"), Column::required("kind").or(&["type"])];
    let pair = |row: &Row| {
        let name = |column| searchable(row.line, column, row.get(column)).map(str::to_owned);
        let names = [name("name1")?, name("name2")?];
        Ok(Pair { names, kind: Kind::parse(row.get("kind")).ok_or_else(|| unknown_kind(row.line, row.get("kind")))? })
    };
    Sheet::read(bytes, &columns, encoding)?.all_rows()?.iter().map(pair).collect()
}

pub(crate) fn has_lost_letters(name: &str) -> bool {
    name.contains("??") || name.contains('\u{FFFD}')
}

/// A name that cannot be searched for is refused: "no hits" would read as clear.
pub(crate) fn searchable<'a>(line: usize, column: &str, name: &'a str) -> Result<&'a str, Error> {
    let cause = if has_lost_letters(name) {
        "has lost letters, as when a spreadsheet saves in a code page that lacks them; save it as \"CSV UTF-8\""
    } else if name.is_empty() {
        "is empty"
    } else if !name.contains(char::is_alphanumeric) {
        "has no letters"
    } else {
        return Ok(name);
    };
    Err(Error::at(line, "invalid_name", format!("{column} {cause}")))
}

pub(crate) fn unknown_kind(line: usize, text: &str) -> Error {
    Error::at(line, "invalid_kind", format!("kind \"{text}\" must be person or company"))
}
