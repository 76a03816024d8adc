//! A table of parties under everyday headings: the operator's own list, a workbook, or a file of names to look for.

use std::cell::OnceCell;

use super::{EntryKind, Gather, IdKind, Listing, gather::NAMELESS, headings, headings::*, numbers, values};
use crate::{
    Country, batch,
    birth::{self, Born, Order},
    sheet::{Error, Row, table::Table, workbook},
};

pub(super) fn read(text: &str, found: &mut Gather) -> Result<(), Error> {
    let parties = Parties::of(text)?;
    parties.note_earlier_table("", found);
    found.each_row(&parties.table, |row, found| {
        let listing = parties.listing(row, found)?;
        found.add(listing)
    })
}

/// Reads every sheet that has a column of names. A sheet's own name may tell their kind.
pub(super) fn read_workbook(bytes: &[u8], found: &mut Gather) -> Result<(), Error> {
    each_sheet(bytes, found, |sheet, mut parties, found| {
        // An authority's workbook cannot be mended by whoever loads it, so one odd cell does not refuse it.
        parties.is_strict = false;
        let earlier = found.listings.len();
        found.each_row(&parties.table, |row, found| {
            if names(row).is_empty() {
                found.lose(NAMELESS, || format!("row {} of the sheet \"{sheet}\"", row.line));
                return Ok(());
            }
            let mut listing = parties.listing(row, found)?;
            // Each sheet may count its rows from 1.
            if found.place_of(&listing.entry.id).is_some_and(|place| place < earlier) {
                listing.entry.id = format!("{sheet} {}", listing.entry.id);
            }
            found.add(listing)
        })
    })
}

pub(crate) fn each_sheet(
    bytes: &[u8],
    found: &mut Gather,
    mut read: impl FnMut(&str, Parties, &mut Gather) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut refusal, mut has_names) = (None, false);
    for page in workbook::pages(bytes)?.iter().filter(|page| !page.text.trim().is_empty()) {
        let placed = |error: Error| Error { message: format!("{} (sheet \"{}\")", error.message, page.name), ..error };
        match Parties::of(&page.text) {
            Ok(mut parties) => {
                has_names = true;
                parties.table.widen();
                parties.note_earlier_table(&format!(" of the sheet \"{}\"", page.name), found);
                let kind = page
                    .name
                    .split_whitespace()
                    .filter_map(values::kind)
                    .reduce(|one, other| if one == other { one } else { EntryKind::Unstated });
                read(&page.name, Parties { kind: kind.unwrap_or(EntryKind::Unstated), ..parties }, found)
                    .map_err(placed)?;
            }
            Err(error) if ["missing_column", "empty"].contains(&error.code) => {
                found.lose("Sheets without a column of names were skipped", || format!("\"{}\"", page.name));
                refusal.get_or_insert(placed(error));
            }
            Err(error) => return Err(placed(error)),
        }
    }
    if has_names { Ok(()) } else { Err(refusal.unwrap_or_else(|| Error::file("empty", "the workbook is empty"))) }
}

pub(crate) struct Parties<'a> {
    pub table: Table<'a>,
    /// Of the rows that state none.
    pub kind: EntryKind,
    is_strict: bool,
    order: OnceCell<Option<Order>>,
}

impl<'a> Parties<'a> {
    pub fn of(text: &'a str) -> Result<Self, Error> {
        Ok(Self { table: headings::table(text)?, kind: EntryKind::Unstated, is_strict: true, order: OnceCell::new() })
    }

    pub fn note_earlier_table(&self, of_sheet: &str, found: &mut Gather) {
        if let Some(first) = headings::earlier_header(&self.table) {
            let what = "Rows above the header were skipped, though they seem to be another table of names";
            found.lose(what, || format!("lines {first} to {}{of_sheet}", self.table.header.line - 1));
        }
    }

    pub fn states_kind(&self) -> bool {
        self.table.has(KIND) || self.table.has(LIKELY_KIND) || self.kind != EntryKind::Unstated
    }

    pub fn listing(&self, row: &Row, found: &mut Gather) -> Result<Listing, Error> {
        let names = names(row);
        let name = batch::searchable(row.line, "name", names.first().map_or("", String::as_str))?;
        let mut listing = Listing::new(row.get(ID), self.kind(row)?, name);
        for other in &names[1..] {
            listing.add_alias(other, false);
        }
        row.all(ALIASES).for_each(|cell| values::add_aliases(&mut listing, cell));
        aliases_in_parts(row).iter().chain(&implied_names(row)).for_each(|alias| listing.add_alias(alias, false));
        if let Some(alias) = listing.entry.aliases.iter().find(|alias| batch::has_lost_letters(&alias.name)) {
            found.lose("Aliases that have lost letters may match no one", || format!("\"{}\"", alias.name));
        }
        if row.all(ALIASES).any(|cell| cell.contains("??") && !cell.contains(char::is_alphanumeric)) {
            found.lose("Aliases saved as question marks were skipped", || format!("line {}", row.line));
        }
        row.all(PROGRAM).for_each(|cell| listing.add_program(cell));
        row.all(REMARKS).filter(|cell| !values::is_nothing(cell)).for_each(|cell| listing.add_remark("", cell));
        self.add_dates(row, &mut listing, found)?;
        row.all(NATIONALITY).for_each(|cell| listing.add_nationalities(cell));
        for cell in row.all(COUNTRY).chain(row.all(ISSUER)) {
            let (countries, are_all) = values::countries(cell);
            listing.countries.extend(countries);
            listing.add_remark("Country", if are_all { "" } else { cell });
        }
        add_numbers(row, &mut listing, found);
        // Without an id the name is one: a line number would move when rows are added, and undo every clearing.
        if listing.entry.id.is_empty() {
            let born = listing.entry.born.first().filter(|_| !row.get(BIRTH_DATE).is_empty());
            listing.entry.id = born.map_or_else(|| name.to_owned(), |born| format!("{name} ({born})"));
        }
        Ok(listing)
    }

    fn kind(&self, row: &Row) -> Result<EntryKind, Error> {
        match (row.get(KIND), values::kind(row.get(KIND)).or_else(|| values::kind(row.get(LIKELY_KIND)))) {
            (_, Some(kind)) => Ok(kind),
            (text, None) if self.is_strict && !text.is_empty() => Err(batch::unknown_kind(row.line, text)),
            _ => Ok(self.kind),
        }
    }

    fn add_dates(&self, row: &Row, listing: &mut Listing, found: &mut Gather) -> Result<(), Error> {
        for (column, cell) in row.cells().filter(|(column, _)| [BIRTH_DATE, LIKELY_BIRTH_DATE].contains(column)) {
            for date in values::split(cell) {
                match Born::parse_in(date, None).or_else(|_| Born::parse_listed(date, self.order())) {
                    Ok(born) => listing.entry.born.push(born),
                    Err(cause) if self.is_strict && column == BIRTH_DATE => {
                        return Err(Error::at(row.line, "invalid_date", format!("birth_date \"{date}\" {cause}")));
                    }
                    Err(_) => found.add_dates(listing, date, self.order()),
                }
            }
        }
        Ok(())
    }

    /// It takes another pass over the file, so it is found only once a date needs it.
    fn order(&self) -> Option<Order> {
        let dates = |row: Row| -> Vec<String> {
            row.all(BIRTH_DATE).chain(row.all(LIKELY_BIRTH_DATE)).flat_map(values::split).map(str::to_owned).collect()
        };
        *self.order.get_or_init(|| birth::order_of(self.table.rows().flatten().flat_map(dates)))
    }
}

/// The row's whole names, the main one first.
pub(crate) fn names(row: &Row) -> Vec<String> {
    let joined = |column| {
        row.all(column).filter(|cell| !matches!(*cell, "-" | "N/A" | "n/a" | "NA")).collect::<Vec<_>>().join(" ")
    };
    let (mut given, middle, mut family) = (joined(GIVEN), joined(MIDDLE), joined(FAMILY));
    let mut whole: Vec<String> = row.all(NAME).map(str::to_owned).collect();
    // Beside only one of the two parts, `Name` is the other, unless it already holds both.
    if given.is_empty() != family.is_empty()
        && whole.first().is_some_and(|name| !holds(name, &format!("{given}{family}")))
    {
        *(if given.is_empty() { &mut given } else { &mut family }) = whole.remove(0);
    }
    whole.extend(row.all(FULL_NAME).filter(|cell| !matches!(*cell, "-" | "N/A" | "n/a" | "NA")).map(str::to_owned));
    let parts = super::single_spaced(&format!("{given} {middle} {family}"));
    if !parts.is_empty() && !whole.iter().any(|name| holds(name, &parts)) {
        let is_main = !given.is_empty() && !family.is_empty() && whole.first().is_none_or(|name| name != row.get(NAME));
        whole.insert(if is_main { 0 } else { whole.len() }, parts);
    }
    whole
}

/// Each further given name with each further family name, since a row does not tell which belong together.
fn aliases_in_parts(row: &Row) -> Vec<String> {
    const MOST_PARTS: usize = 20;
    let [mut given, mut family] =
        [ALIAS_GIVEN, ALIAS_FAMILY].map(|column| row.all(column).flat_map(values::split).collect::<Vec<_>>());
    if given.is_empty() && family.is_empty() {
        return Vec::new();
    }
    for (parts, own, other) in [(&mut given, GIVEN, FAMILY), (&mut family, FAMILY, GIVEN)] {
        if parts.is_empty() {
            let is_under_name = row.get(own).is_empty() && !row.get(other).is_empty();
            parts.push(row.get(if is_under_name { NAME } else { own }));
        }
    }
    let join = |(given, family): (&&str, &&str)| format!("{given} {family}");
    if given.len().min(family.len()) > 1 && given.len().max(family.len()) > MOST_PARTS {
        // Too many to cross, so they are paired in their order.
        let pairs = given.iter().cycle().zip(family.iter().cycle());
        return pairs.take(given.len().max(family.len())).map(join).collect();
    }
    given.iter().flat_map(|given| family.iter().map(move |family| (given, family))).map(join).collect()
}

/// Names that a row with a column of family names gives without writing them out: one for each repeated pair of
/// columns, and a one-word alias with the family name.
fn implied_names(row: &Row) -> Vec<String> {
    let family: Vec<_> = row.all(FAMILY).collect();
    let Some(first) = family.first() else { return Vec::new() };
    let given: Vec<_> = row.all(if row.get(GIVEN).is_empty() { NAME } else { GIVEN }).collect();
    let pairs = given.iter().zip(&family).filter(|_| given.len() > 1 && given.len() == family.len());
    let nicknames = row.all(ALIASES).flat_map(values::split).filter(|alias| {
        alias.chars().all(char::is_alphabetic) && !values::is_nothing(alias) && !alias.eq_ignore_ascii_case(first)
    });
    (pairs.map(|(given, family)| format!("{given} {family}")))
        .chain(nicknames.map(|nickname| format!("{nickname} {first}")))
        .collect()
}

/// Whether the name has all these words, and more.
fn holds(name: &str, part: &str) -> bool {
    let words = |text: &str| -> Vec<String> {
        text.to_lowercase().split([' ', ',']).filter(|word| !word.is_empty()).map(str::to_owned).collect()
    };
    let (name, part) = (words(name), words(part));
    name.len() > part.len() && part.iter().take(50).all(|word| name.contains(word))
}

fn add_numbers(row: &Row, listing: &mut Listing, found: &mut Gather) {
    let issuer = Country::parse(row.get(ISSUER));
    for (column, cell) in row.cells() {
        let stated =
            || Some(row.get(DOCUMENT_TYPE)).filter(|text| values::split(text).count() == 1).and_then(numbers::kind);
        let kind = match column {
            PASSPORT => IdKind::Passport,
            NATIONAL_ID => stated().unwrap_or(IdKind::NationalId),
            REGISTRATION => IdKind::Registration,
            TAX_ID => IdKind::Tax,
            DOCUMENT => stated().unwrap_or(IdKind::Unstated),
            _ => continue,
        };
        let before = listing.identifiers.len();
        // A spreadsheet shows a long number as 1.01012E+09, and saves what it shows.
        if !cell.contains("E+") {
            // A program that took the column for numbers writes 481726.0.
            listing.add_numbers(kind, &with_series_in_capitals(cell.strip_suffix(".0").unwrap_or(cell)), issuer);
        }
        if listing.identifiers.len() == before && !values::is_nothing(cell) {
            listing.add_remark("Number", cell);
            let what = "Numbers that are too short to tell anyone, or that a spreadsheet rounded, are not compared";
            found.lose(what, || format!("line {}", row.line));
        }
    }
}

/// Only capitals are taken for a number's series, and someone may have typed `zq 7654321`.
fn with_series_in_capitals(cell: &str) -> String {
    match cell.split_once(' ') {
        Some((series, rest))
            if series.len() <= 2
                && rest.starts_with(char::is_numeric)
                && !["no", "nr", "n."].contains(&series.to_lowercase().as_str()) =>
        {
            format!("{} {rest}", series.to_ascii_uppercase())
        }
        _ => cell.to_owned(),
    }
}
