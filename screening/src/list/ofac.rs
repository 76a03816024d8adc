//! OFAC's `sdn.csv` and `alt.csv`: no header, a fixed number of cells, and `-0-` for nothing.

use std::collections::HashMap;

use super::{Entry, EntryKind, Format};
use crate::{
    birth::Born,
    sheet::{self, Error, Record},
};

const ENTRY_CELLS: usize = 12;
const ALIAS_CELLS: usize = 5;
const NOTHING: &str = "-0-";

#[derive(Debug)]
pub struct AliasRow {
    entry: String,
    name: String,
}

fn is_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// The shape of the first rows tells the file, and its delimiter if a spreadsheet saved it again.
fn shape(text: &str) -> Option<(Format, u8)> {
    let of_row = |Record { cells, .. }| {
        let marked = cells.iter().any(|cell| cell == NOTHING);
        match cells.len() {
            ENTRY_CELLS.. if marked => Some(Format::OfacEntries),
            ALIAS_CELLS.. if is_number(&cells[1]) && ["aka", "fka", "nka"].contains(&&*cells[2]) => {
                Some(Format::OfacAliases)
            }
            _ => None,
        }
    };
    [b',', b';', b'\t']
        .into_iter()
        .find_map(|delimiter| Some((sheet::split(text, delimiter).take(10).find_map(of_row)?, delimiter)))
}

pub fn format(text: &str) -> Option<Format> {
    shape(text).map(|(format, _)| format)
}

fn rows(text: &str, width: usize, name_at: usize) -> Result<Vec<Record>, Error> {
    let mut rows = sheet::records(text, shape(text).map_or(b',', |(_, delimiter)| delimiter))?;
    if let Some(last) = rows.last().filter(|_| text.ends_with(',') || text.ends_with(",-") || text.ends_with(",-0")) {
        return Err(Error::at(last.line, "broken_list", "stops in its last cell; the file is cut short"));
    }
    // Someone may have put a title or headings on top. Neither holds OFAC's mark for nothing.
    let is_title = |row: &&Record| !is_number(&row.cells[0]) && row.cells.iter().all(|cell| cell != NOTHING);
    rows.drain(..rows.iter().take_while(is_title).count());
    for Record { line, cells } in &mut rows {
        if cells.len() < width || cells[width..].iter().any(|cell| !cell.is_empty()) {
            let message =
                format!("has {} cells where OFAC writes {width}; the file is cut short or damaged", cells.len());
            return Err(Error::at(*line, "broken_list", message));
        }
        cells.iter_mut().filter(|cell| *cell == NOTHING).for_each(String::clear);
        if !is_number(&cells[0]) || cells[name_at].is_empty() {
            return Err(Error::at(
                *line,
                "broken_list",
                "lacks a name, or does not start with an entity number in plain digits",
            ));
        }
    }
    Ok(rows)
}

pub fn entries(text: &str) -> Result<Vec<Entry>, Error> {
    Ok(rows(text, ENTRY_CELLS, 1)?.iter().map(|row| entry(&row.cells)).collect())
}

fn entry(cells: &[String]) -> Entry {
    let kind = match cells[2].to_lowercase().as_str() {
        "individual" => EntryKind::Person,
        "vessel" | "aircraft" => EntryKind::Craft,
        "" | "entity" => EntryKind::Company,
        _ => EntryKind::Unstated,
    };
    let mut entry = Entry::new(&cells[0], kind, &cells[1]);
    entry.program = cells[3].replace("] [", ", ");
    entry.remarks = cells[11].clone();
    for remark in cells[11].split(';').map(|remark| remark.trim().trim_end_matches('.')) {
        let remark = remark.strip_prefix("alt. ").unwrap_or(remark);
        if let Some(date) = remark.strip_prefix("DOB ") {
            entry.born.extend(born(date));
        } else if let Some(alias) =
            ["a.k.a. '", "f.k.a. '", "n.k.a. '"].iter().find_map(|mark| remark.strip_prefix(mark))
        {
            // OFAC keeps its weak aliases out of alt.csv and quotes them here.
            entry.add_alias(alias.strip_suffix('\'').unwrap_or_default(), true);
        }
    }
    entry
}

fn born(text: &str) -> Option<Born> {
    if let Some(rest) = text.strip_prefix("circa ") {
        return born(rest).map(Born::roughly);
    }
    match text.split_once(" to ").or_else(|| text.split_once('-')) {
        Some((first, last)) => Some(Born::parse(first).ok()?.until(Born::parse(last).ok()?)),
        None => Born::parse(text).ok(),
    }
}

pub fn aliases(text: &str) -> Result<Vec<AliasRow>, Error> {
    let alias = |row: &Record| AliasRow { entry: row.cells[0].clone(), name: row.cells[3].clone() };
    Ok(rows(text, ALIAS_CELLS, 3)?.iter().map(alias).collect())
}

/// An alias without its entry shows an entry file that was cut at the end of a line, which nothing else would.
pub fn attach(entries: &mut [Entry], aliases: &[AliasRow]) -> Result<(), Error> {
    if entries.is_empty() && !aliases.is_empty() {
        return Err(Error::file("aliases_alone", "OFAC's alias file names no one by itself; give sdn.csv with it"));
    }
    let places: HashMap<String, usize> =
        entries.iter().enumerate().map(|(place, entry)| (entry.id.clone(), place)).collect();
    for alias in aliases {
        let Some(&place) = places.get(&alias.entry) else {
            let message = format!(
                "the alias file names entry {}, which the entry file lacks; it is cut short, or the two are of different dates",
                alias.entry
            );
            return Err(Error::file("broken_list", message));
        };
        entries[place].add_alias(&alias.name, false);
    }
    Ok(())
}
