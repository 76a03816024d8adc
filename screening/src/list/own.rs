//! The operator's own list, such as politically exposed people or a blocklist, kept in a spreadsheet.

use std::collections::HashMap;

use super::{Entry, EntryKind};
use crate::{
    Kind, batch, birth,
    sheet::{Column, Error, Sheet},
};

const COLUMNS: [Column; 6] = [
    Column::optional("id").or(&["entry id"]),
    batch::NAME,
    Column::optional("kind").or(&["type"]),
    batch::BIRTH_DATE,
    Column::optional("aliases").or(&["alias", "aka"]),
    Column::optional("reason").or(&["program"]),
];

pub fn entries(text: &str) -> Result<Vec<Entry>, Error> {
    let sheet = Sheet::parse(text, &COLUMNS)?;
    let cut_short = sheet.cut_short;
    let rows = sheet.all_rows()?;
    if let Some(last) = rows.last().filter(|_| cut_short) {
        return Err(Error::at(last.line, "broken_list", "stops before its last cell; the file is cut short"));
    }
    let (mut entries, mut places) = (Vec::new(), HashMap::new());
    for (row, born) in rows.iter().zip(birth::read_column(&rows, "birth_date")?) {
        let name = batch::name(row, "name")?;
        let kind = match (!row.get("kind").is_empty()).then(|| batch::kind(row)).transpose()? {
            Some(Kind::Person) => EntryKind::Person,
            Some(Kind::Company) => EntryKind::Company,
            None => EntryKind::Unstated,
        };
        // Without an id the name is one: a line number would move when rows are added, and undo every clearing.
        let id = match (row.get("id"), born) {
            ("", Some(born)) => format!("{name} ({born})"),
            ("", None) => name.clone(),
            (id, _) => id.to_owned(),
        };
        let place = *places.entry(id.clone()).or_insert_with(|| {
            entries.push(Entry { program: row.get("reason").to_owned(), ..Entry::new(&id, kind, &name) });
            entries.len() - 1
        });
        let entry: &mut Entry = &mut entries[place];
        if entry.kind != kind {
            entry.kind = EntryKind::Unstated;
        }
        for alias in row.get("aliases").split([';', '؛', '|', '\n']).chain([name.as_str()]) {
            entry.add_alias(alias, false);
        }
        entry.born.extend(born.filter(|born| !entry.born.contains(born)));
    }
    Ok(entries)
}
