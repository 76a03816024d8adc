//! The files of names that the offline commands take.

use crate::{
    Kind, Subject, birth,
    sheet::{Column, Error, Row, Sheet},
};

pub(crate) const NAME: Column = Column::required("name").or(&["full name"]);
pub(crate) const BIRTH_DATE: Column = Column::optional("birth_date").or(&["date of birth", "dob", "birthday", "born"]);
const KIND: Column = Column::required("kind").or(&["type"]);

/// Two names to compare.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pair {
    pub names: [String; 2],
    pub kind: Kind,
}

/// Reads the columns `name`, `kind` and, if it is there, `birth_date`.
pub fn subjects(bytes: &[u8], encoding: Option<&str>) -> Result<Vec<Subject>, Error> {
    let rows = Sheet::read(bytes, &[NAME, KIND, BIRTH_DATE], encoding)?.all_rows()?;
    let dates = birth::read_column(&rows, "birth_date")?;
    rows.iter().zip(dates).map(|(row, born)| Ok(Subject { name: name(row, "name")?, kind: kind(row)?, born })).collect()
}

/// Reads the columns `name1`, `name2` and `kind`.
pub fn pairs(bytes: &[u8], encoding: Option<&str>) -> Result<Vec<Pair>, Error> {
    let rows =
        Sheet::read(bytes, &[Column::required("name1"), Column::required("name2"), KIND], encoding)?.all_rows()?;
    rows.iter().map(|row| Ok(Pair { names: [name(row, "name1")?, name(row, "name2")?], kind: kind(row)? })).collect()
}

/// A name that cannot be searched for is refused: "no hits" would read as clear.
pub(crate) fn name(row: &Row, column: &str) -> Result<String, Error> {
    let name = row.get(column);
    let cause = if name.contains("??") || name.contains('\u{FFFD}') {
        "has lost letters, as when a spreadsheet saves in a code page that lacks them; save it as \"CSV UTF-8\""
    } else if name.is_empty() {
        "is empty"
    } else if !name.contains(char::is_alphanumeric) {
        "has no letters"
    } else {
        return Ok(name.to_owned());
    };
    Err(Error::at(row.line, "invalid_name", format!("{column} {cause}")))
}

pub(crate) fn kind(row: &Row) -> Result<Kind, Error> {
    let text = row.get("kind");
    Kind::parse(text)
        .ok_or_else(|| Error::at(row.line, "invalid_kind", format!("kind \"{text}\" must be person or company")))
}
