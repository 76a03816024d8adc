//! Tells a file's layout from its content, and joins the files of one list.

use super::{Entry, Gather, Listing, csl, eu, ofac, opensanctions, own, uk, un};
use crate::{
    sheet::{self, Error, table, table::Table, workbook},
    xml,
};

/// The first four layouts that were read. Every later one counts as `Own`; [`Layout`] tells them apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    OfacEntries,
    OfacAliases,
    Un,
    Own,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// `sdn.csv` or `cons_prim.csv`.
    OfacEntries,
    OfacAliases,
    OfacAddresses,
    /// The ends of the remarks that were too long for the entry file.
    OfacComments,
    Un,
    /// The US Consolidated Screening List.
    UsConsolidated,
    Uk,
    Eu,
    OpenSanctions,
    Workbook,
    Own,
}

/// One file of a list. OFAC publishes its aliases apart from its entries, so files are read first and joined after.
#[derive(Debug)]
pub struct File {
    pub format: Format,
    layout: Layout,
    found: Gather,
    additions: Vec<ofac::Addition>,
}

impl File {
    /// Tells the format from the content, and refuses a file that is empty, broken or visibly cut short.
    pub fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Self, Error> {
        Self::read_within(bytes, encoding, u64::MAX)
    }

    /// As [`File::read`], but stops with the code `no_room` as soon as their catalog would take more memory than `room`.
    pub fn read_within(bytes: &[u8], encoding: Option<&str>, room: u64) -> Result<Self, Error> {
        let (mut found, mut additions) = (Gather::within(room), Vec::new());
        let layout = if workbook::is_workbook(bytes) {
            own::read_workbook(bytes, &mut found)?;
            Layout::Workbook
        } else {
            let text = sheet::text(bytes, encoding.or_else(|| xml::declared_encoding(bytes)))?;
            match text.trim_start().starts_with('<') {
                true => read_xml(&text, &mut found)?,
                false => read_csv(&text, &mut found, &mut additions)?,
            }
        };
        found.finish();
        if found.listings.is_empty() && additions.is_empty() {
            return Err(Error::file("empty", "the list has no entries"));
        }
        let format = match layout {
            Layout::OfacEntries => Format::OfacEntries,
            Layout::OfacAliases => Format::OfacAliases,
            Layout::Un => Format::Un,
            _ => Format::Own,
        };
        Ok(Self { format, layout, found, additions })
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The headings of the columns that were not read.
    pub fn ignored_columns(&self) -> &[String] {
        &self.found.ignored_columns
    }

    /// What [`File::read_within`] counted against its room.
    pub fn bytes(&self) -> u64 {
        self.found.bytes()
    }
}

fn read_xml(text: &str, found: &mut Gather) -> Result<Layout, Error> {
    type Reader = fn(&xml::Element, &mut Gather) -> Listing;
    let (layout, names, listing): (_, &[&str], Reader) = match xml::root(text).as_deref() {
        Some("CONSOLIDATED_LIST") => (Layout::Un, &["INDIVIDUAL", "ENTITY"], un::listing),
        Some("Designations") => (Layout::Uk, &["Designation"], uk::listing),
        Some("export") => (Layout::Eu, &["sanctionEntity"], eu::listing),
        _ => {
            let message = "this is a web page or other XML, not the UN's, the UK's or the EU's list; \
                           give OFAC's lists as their CSV files";
            return Err(Error::at(1, "broken_list", message));
        }
    };
    let mut records = xml::Records::new(text, names);
    while let Some(record) = records.next() {
        let listing = listing(&record.map_err(|cause| Error::at(records.line(), "broken_list", cause))?, found);
        if listing.entry.id.is_empty() || listing.entry.name.is_empty() {
            return Err(Error::at(records.line(), "broken_list", "an entry lacks its id or its name"));
        }
        found.add(listing)?;
    }
    Ok(layout)
}

fn read_csv(text: &str, found: &mut Gather, additions: &mut Vec<ofac::Addition>) -> Result<Layout, Error> {
    table::check_lines(text)?;
    if let Some((layout, delimiter)) = ofac::shape(text) {
        ofac::read(text, layout, delimiter, found, additions)?;
        Ok(layout)
    } else if let Ok(table) = Table::with_columns(text, &opensanctions::COLUMNS) {
        found.add_rows(&table, opensanctions::listing).map(|()| Layout::OpenSanctions)
    } else if let Ok(table) = Table::with_columns(text, &csl::COLUMNS) {
        found.add_rows(&table, csl::listing).map(|()| Layout::UsConsolidated)
    } else if let Ok(table) = Table::with_columns(text, &uk::COLUMNS) {
        uk::read_rows(&table, found).map(|()| Layout::Uk)
    } else {
        own::read(text, found).map(|()| Layout::Own)
    }
}

/// A whole list, with all that was left out of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Contents {
    pub listings: Vec<Listing>,
    /// The headings of the columns that were not read.
    pub ignored_columns: Vec<String>,
    /// A sentence for each kind of value that could not be used, with its count and the first of them.
    pub warnings: Vec<String>,
}

impl Contents {
    /// Joins the files, given in any order. OFAC's further files go onto its entries.
    pub fn of(files: Vec<File>) -> Result<Self, Error> {
        let (mut all, mut from_ofac, mut additions) = (Gather::within(u64::MAX), Vec::new(), Vec::new());
        let mut others = Vec::new();
        for mut file in files {
            additions.append(&mut file.additions);
            let (listings, onto) = (all.take_notes(file.found), file.layout == Layout::OfacEntries);
            extend(if onto { &mut from_ofac } else { &mut others }, listings);
        }
        ofac::join(from_ofac, additions, &mut all)?;
        all.finish();
        let warnings = all.warnings();
        extend(&mut all.listings, others);
        Ok(Self { listings: all.listings, ignored_columns: all.ignored_columns, warnings })
    }
}

/// Moves a large list without copying it.
fn extend(all: &mut Vec<Listing>, more: Vec<Listing>) {
    if all.is_empty() { *all = more } else { all.extend(more) }
}

/// The entries of all the files, given in any order, with OFAC's aliases on their entries.
pub fn join(files: Vec<File>) -> Result<Vec<Entry>, Error> {
    Ok(join_listings(files)?.into_iter().map(|listing| listing.entry).collect())
}

/// As [`join`], with all that the files know of each entry.
pub fn join_listings(files: Vec<File>) -> Result<Vec<Listing>, Error> {
    Contents::of(files).map(|contents| contents.listings)
}
