//! OFAC's SDN and non-SDN files: no header, a fixed number of cells, and `-0-` for nothing.

use std::collections::HashMap;

use super::{EntryKind, Gather, Layout, Listing, numbers, values};
use crate::{
    birth::Born,
    sheet::{
        Error,
        table::{self, Record, Records},
    },
};

const ENTRY_CELLS: usize = 12;
const NOTHING: &str = "-0-";
/// The entry file cuts remarks here, even inside a word. The comments file has the rest.
const LONGEST_REMARKS: usize = 1000;

/// A row of one of the files that add to an entry.
#[derive(Debug)]
pub struct Addition {
    layout: Layout,
    entry: String,
    text: String,
}

fn is_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// The shape of the first rows tells the file, and its delimiter if a spreadsheet saved it again.
pub fn shape(text: &str) -> Option<(Layout, u8)> {
    let of_row = |Record { cells, .. }: &Record| {
        let marked = cells.iter().any(|cell| cell == NOTHING);
        match cells.len() {
            ENTRY_CELLS.. if marked => Some(Layout::OfacEntries),
            5.. if is_number(&cells[1]) && ["aka", "fka", "nka"].contains(&&*cells[2]) => Some(Layout::OfacAliases),
            6 if marked && is_number(&cells[0]) && is_number(&cells[1]) => Some(Layout::OfacAddresses),
            _ => None,
        }
    };
    [b',', b';', b'\t'].into_iter().find_map(|delimiter| {
        let rows: Vec<Record> = table::split(text, delimiter).take(10).collect();
        let are_comments = rows.iter().all(|row| row.cells.len() == 2 && is_number(&row.cells[0]))
            && rows.iter().any(|row| row.cells[1].ends_with('.') || row.cells[1].contains("; "));
        Some((rows.iter().find_map(of_row).or(are_comments.then_some(Layout::OfacComments))?, delimiter))
    })
}

/// An entry's remarks are only kept here. They are read once the comments file has had its chance to end them.
pub fn read(
    text: &str,
    layout: Layout,
    delimiter: u8,
    found: &mut Gather,
    additions: &mut Vec<Addition>,
) -> Result<(), Error> {
    let (width, value_at) = match layout {
        Layout::OfacEntries => (ENTRY_CELLS, 1),
        Layout::OfacAliases => (5, 3),
        Layout::OfacAddresses => (6, 4),
        _ => (2, 1),
    };
    let (mut records, mut last_line) = (Records::new(text, delimiter), None);
    while let Some(record) = records.next() {
        let Record { line, mut cells } = record?;
        // Someone may have put a title or headings on top. Neither holds OFAC's mark for nothing.
        if last_line.is_none() && !is_number(&cells[0]) && cells.iter().all(|cell| cell != NOTHING) {
            continue;
        }
        last_line = Some(line);
        if cells.len() < width || cells[width..].iter().any(|cell| !cell.is_empty()) {
            let message =
                format!("has {} cells where OFAC writes {width}; the file is cut short or damaged", cells.len());
            return Err(Error::at(line, "broken_list", message));
        }
        cells.iter_mut().filter(|cell| *cell == NOTHING).for_each(String::clear);
        if !is_number(&cells[0]) || (cells[value_at].is_empty() && layout != Layout::OfacAddresses) {
            let message = "lacks a name, or does not start with an entity number in plain digits";
            return Err(Error::at(line, "broken_list", message));
        }
        // A space at the cut belongs to the remarks, so those two cells are taken untrimmed.
        let untrimmed = records.cells.get(width - 1).unwrap_or_default();
        if layout == Layout::OfacEntries {
            found.add(entry(&cells, untrimmed))?;
        } else {
            let text = if layout == Layout::OfacComments { untrimmed } else { &cells[value_at] }.to_owned();
            found.count(size_of::<Addition>() * 2 + text.len())?;
            additions.push(Addition { layout, entry: cells.swap_remove(0), text });
        }
    }
    match last_line.filter(|_| text.ends_with(',') || text.ends_with(",-") || text.ends_with(",-0")) {
        Some(line) => Err(Error::at(line, "broken_list", "stops in its last cell; the file is cut short")),
        None => Ok(()),
    }
}

fn is_cut(remarks: &str) -> bool {
    remarks.chars().count() == LONGEST_REMARKS
}

fn entry(cells: &[String], untrimmed_remarks: &str) -> Listing {
    let kind = if cells[2].is_empty() { Some(EntryKind::Company) } else { values::kind(&cells[2]) };
    let mut listing = Listing::new(&cells[0], kind.unwrap_or(EntryKind::Unstated), &cells[1]);
    listing.entry.program = cells[3].replace("] [", ", ");
    listing.entry.remarks = if is_cut(untrimmed_remarks) { untrimmed_remarks } else { &cells[11] }.to_owned();
    listing.add_countries(&cells[9]);
    listing
}

fn read_remarks(listing: &mut Listing) {
    let remarks = listing.entry.remarks.clone();
    // Half of a number or a date would be a wrong one.
    let whole = remarks.rsplit_once(';').filter(|_| is_cut(&remarks)).map_or(&*remarks, |(whole, _)| whole);
    for remark in whole.split(';').map(|remark| remark.trim().trim_end_matches('.')) {
        let remark = remark.strip_prefix("alt. ").unwrap_or(remark);
        let after = |marks: &[&str]| marks.iter().find_map(|mark| remark.strip_prefix(mark));
        if let Some(date) = after(&["DOB "]) {
            listing.entry.born.extend(Born::parse_listed(date, None).ok());
        } else if let Some(alias) = after(&["a.k.a. '", "f.k.a. '", "n.k.a. '"]) {
            // OFAC keeps its weak aliases out of alt.csv and quotes them here.
            listing.add_alias(alias.strip_suffix('\'').unwrap_or_default(), true);
        } else if let Some(country) = after(&["nationality ", "citizen ", "Nationality of Registration "]) {
            listing.nationalities.extend(values::countries(country).0);
        } else if let Some(place) = after(&["POB "]) {
            listing.countries.extend(values::country_of_place(place));
        } else if let Some(kind) = remark.find(char::is_numeric).and_then(|at| numbers::kind(&remark[..at])) {
            listing.add_numbers(kind, remark, None);
        }
    }
}

/// Puts the further files onto their entries. A party on both the SDN and the non-SDN list becomes one.
pub fn join(mut listings: Vec<Listing>, additions: Vec<Addition>, all: &mut Gather) -> Result<(), Error> {
    if listings.is_empty() && !additions.is_empty() {
        let message = "OFAC's files of aliases, addresses and comments name no one by themselves; \
                       give sdn.csv or cons_prim.csv with them";
        return Err(Error::file("aliases_alone", message));
    }
    let mut places: HashMap<String, Vec<usize>> = HashMap::new();
    listings.iter().enumerate().for_each(|(at, it)| places.entry(it.entry.id.clone()).or_default().push(at));
    for Addition { layout, entry, text } in additions {
        let places = places.get(&entry).map_or(&[][..], Vec::as_slice);
        let cut = places.iter().find(|at| layout == Layout::OfacComments && is_cut(&listings[**at].entry.remarks));
        match (layout, cut.or(places.first()).map(|at| &mut listings[*at])) {
            (Layout::OfacAliases, Some(listing)) => listing.add_alias(&text, false),
            (Layout::OfacAddresses, Some(listing)) => listing.add_countries(&text),
            (_, Some(listing)) if cut.is_some() => listing.entry.remarks.push_str(text.trim_end()),
            (_, Some(listing)) => listing.add_remark("", &text),
            // An alias without its entry shows an entry file that was cut at the end of a line, which nothing else would.
            (Layout::OfacAliases, None) => {
                let message = format!(
                    "the alias file names entry {entry}, which the entry file lacks; it is cut short, or the two are of different dates"
                );
                return Err(Error::file("broken_list", message));
            }
            (_, None) => all.lose("Comments and addresses of entries that the entry file lacks were skipped", || {
                format!("entry {entry}")
            }),
        }
    }
    for mut listing in listings {
        if is_cut(&listing.entry.remarks) {
            let what = "Remarks are cut short, with any aliases and numbers in them, without OFAC's comments file";
            all.lose(what, || format!("entry {}", listing.entry.id));
        }
        let published = std::mem::take(&mut listing.entry.aliases);
        read_remarks(&mut listing);
        listing.entry.aliases.extend(published);
        all.add(listing)?;
    }
    Ok(())
}
