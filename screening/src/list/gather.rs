//! Collects what a reader finds: one listing for each id, and a note of all that it could not use.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Listing, values};
use crate::{
    Estimate,
    birth::{Born, Order},
    sheet::{Error, Row, table::Table},
};

pub(super) const NAMELESS: &str = "Rows without a name were skipped";

#[derive(Default)]
pub(crate) struct Gather {
    pub listings: Vec<Listing>,
    pub ignored_columns: Vec<String>,
    places: HashMap<String, usize>,
    /// The listings that have taken in further rows since they were tidied.
    merged: BTreeSet<usize>,
    /// Each kind of loss, with its count and the first case.
    losses: BTreeMap<&'static str, (usize, String)>,
    bytes: u64,
    room: u64,
    /// Kept only while there is a room to stay within.
    estimate: Option<Estimate>,
}

impl std::fmt::Debug for Gather {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.listings.fmt(f)
    }
}

impl Gather {
    pub fn within(room: u64) -> Self {
        Self { room, estimate: (room < u64::MAX).then(Estimate::default), ..Self::default() }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub(super) fn place_of(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    /// Adds a listing, or joins it to the one that has its id.
    pub(super) fn add(&mut self, mut listing: Listing) -> Result<(), Error> {
        listing.tidy();
        let bytes = self.estimate.as_mut().map_or(0, |estimate| {
            let before = estimate.bytes();
            estimate.add(&listing);
            (estimate.bytes() - before) as usize
        });
        match self.place_of(&listing.entry.id) {
            Some(place) => {
                self.count(bytes.saturating_sub(size_of::<Listing>()))?;
                self.listings[place].absorb(listing);
                self.merged.insert(place);
            }
            None => {
                self.count(bytes)?;
                self.places.insert(listing.entry.id.clone(), self.listings.len());
                self.listings.push(listing);
            }
        }
        Ok(())
    }

    pub(super) fn count(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes as u64;
        if self.bytes > self.room {
            let (megabytes, entries) = (self.room >> 20, self.listings.len());
            let message =
                format!("its first {entries} entries already fill the {megabytes} MB of memory that are left");
            return Err(Error::file("no_room", message));
        }
        Ok(())
    }

    /// Reads a publisher's table, in which a row without a name is no reason to refuse the rest.
    pub(super) fn add_rows(
        &mut self,
        table: &Table,
        mut read: impl FnMut(&Row, &mut Self) -> Listing,
    ) -> Result<(), Error> {
        self.each_row(table, |row, found| match read(row, found) {
            listing if listing.entry.name.contains(char::is_alphanumeric) => found.add(listing),
            _ => {
                found.lose(NAMELESS, || format!("line {}", row.line));
                Ok(())
            }
        })
    }

    /// Walks a table that must be whole, and notes its ignored columns.
    pub fn each_row(
        &mut self,
        table: &Table,
        mut take: impl FnMut(&Row, &mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut rows = table.rows();
        rows.by_ref().try_for_each(|row| take(&row?, self))?;
        if let Some(line) = rows.cut_at {
            return Err(Error::at(line, "broken_list", "stops before its last cell; the file is cut short"));
        }
        self.ignore(rows.ignored());
        Ok(())
    }

    pub fn ignore(&mut self, headings: Vec<String>) {
        let mut known: BTreeSet<String> = self.ignored_columns.iter().cloned().collect();
        self.ignored_columns.extend(headings.into_iter().filter(|heading| known.insert(heading.clone())));
    }

    pub(super) fn lose(&mut self, what: &'static str, which: impl FnOnce() -> String) {
        self.losses.entry(what).or_insert_with(|| (0, which())).0 += 1;
    }

    /// A date that cannot be read rules no one out, so it is shown to the reviewer and the entry is kept.
    pub(super) fn add_dates(&mut self, listing: &mut Listing, text: &str, order: Option<Order>) {
        for date in values::split(text) {
            match Born::parse_listed(date, order) {
                Ok(born) => listing.entry.born.push(born),
                Err(cause) => {
                    listing.add_remark("Born", date);
                    let which = || format!("\"{date}\" of {}, which {cause}", listing.entry.name);
                    self.lose("Birth dates that could not be read are only shown in the remarks", which);
                }
            }
        }
    }

    pub(super) fn finish(&mut self) {
        std::mem::take(&mut self.merged).into_iter().for_each(|place| self.listings[place].tidy());
        (self.places, self.estimate) = Default::default();
        self.listings.shrink_to_fit();
    }

    /// Keeps another file's notes, and gives back its listings.
    pub(super) fn take_notes(&mut self, other: Self) -> Vec<Listing> {
        self.ignore(other.ignored_columns);
        for (what, (count, first)) in other.losses {
            self.losses.entry(what).or_insert((0, first)).0 += count;
        }
        other.listings
    }

    pub fn warnings(&self) -> Vec<String> {
        let sentence = |(what, (count, first)): (&&str, &(usize, String))| match count {
            1 => format!("{what}: {first}."),
            _ => format!("{what}: {count}, of which the first is {first}."),
        };
        self.losses.iter().map(sentence).collect()
    }
}
