//! Pages of a list that is spread over several partitions.

use std::collections::VecDeque;

use data_encoding::BASE64URL_NOPAD;
use futures::future::try_join_all;

use super::{Item, Range, Row, Store};
use crate::{
    Result, crypto,
    domain::{
        parse::{Field, Invalid},
        refusal::Refusal,
    },
};

/// Reaching a page by number reads every entry before it, so far pages take a cursor.
pub const FARTHEST_OFFSET: usize = 2500;
/// How many entries a filter may pass over before the page ends early, with a cursor.
const MOST_SKIPPED: usize = 2000;

/// A place in a list: the sort key of the last entry seen.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cursor(pub String);

impl Cursor {
    /// Tells a cursor from one that was cut short or mistyped. It guards nothing: a cursor grants no access.
    fn checksum(position: &str) -> String {
        crypto::sha256(position)[..8].to_owned()
    }

    fn encoded(&self) -> String {
        BASE64URL_NOPAD.encode(format!("{}{}", Self::checksum(&self.0), self.0).as_bytes())
    }
}

impl Field for Cursor {
    fn parse(text: &str) -> Result<Self, Invalid> {
        let decoded = BASE64URL_NOPAD.decode(text.trim().as_bytes()).ok().and_then(|it| String::from_utf8(it).ok());
        let parts = decoded.as_deref().and_then(|text| text.split_at_checked(8));
        parts
            .filter(|(sum, position)| (1..=1000).contains(&position.len()) && *sum == Self::checksum(position))
            .map(|(_, position)| Self(position.to_owned()))
            .ok_or_else(|| Invalid::new("invalid_cursor", "must be the meta.cursor of an earlier page"))
    }
}

crate::as_text!(Cursor, { "type": "string" }, inline = true, |cursor| cursor.encoded());

/// Which part of a list is wanted. With a cursor, `page` is ignored.
#[derive(Debug, Clone)]
pub struct Window {
    pub page: usize,
    pub per_page: usize,
    pub cursor: Option<Cursor>,
}

impl Window {
    pub fn offset(&self) -> usize {
        if self.cursor.is_some() { 0 } else { (self.page - 1).saturating_mul(self.per_page) }
    }

    /// Cuts a page from entries that are already in memory and in order.
    pub fn cut<T>(&self, entries: Vec<T>, descending: bool, position: impl Fn(&T) -> String) -> Slice<T> {
        let is_ahead = |entry: &T| match &self.cursor {
            Some(cursor) if descending => position(entry) < cursor.0,
            Some(cursor) => position(entry) > cursor.0,
            None => true,
        };
        let mut entries: Vec<T> = entries.into_iter().filter(is_ahead).skip(self.offset()).collect();
        let has_more = entries.len() > self.per_page;
        entries.truncate(self.per_page);
        Slice { next: entries.last().filter(|_| has_more).map(|last| Cursor(position(last))), entries }
    }
}

/// One page, and where the next begins.
pub struct Slice<T> {
    pub entries: Vec<T>,
    pub next: Option<Cursor>,
}

impl<T> Slice<T> {
    pub fn empty() -> Self {
        Self { entries: Vec::new(), next: None }
    }

    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> Slice<U> {
        Slice { entries: self.entries.into_iter().map(convert).collect(), next: self.next }
    }
}

/// One partition being read.
struct Lane {
    range: Range,
    ahead: VecDeque<Row>,
    batch: usize,
    ended: bool,
}

impl Lane {
    async fn fill(&mut self, store: Store<'_>) -> Result<()> {
        if self.ahead.is_empty() && !self.ended {
            self.ahead = store.query(self.range.clone(), self.batch).await?.into();
            self.ended = self.ahead.len() < self.batch;
            self.range.after = self.ahead.back().map(|row| row.position(self.range.index).to_owned());
            self.batch = (self.batch * 2).min(200);
        }
        Ok(())
    }

    fn next_position(&self) -> Option<&str> {
        self.ahead.front().map(|row| row.position(self.range.index))
    }
}

type Keep<'k> = &'k (dyn Fn(&Row) -> Result<bool> + Sync);

impl Store<'_> {
    /// One page of the ranges merged by sort key. They all run in one direction.
    pub async fn page<T: Item>(self, ranges: Vec<Range>, window: &Window) -> Result<Slice<T>> {
        opened(self.merge(ranges, window, &|_| Ok(true)).await?)
    }

    /// The same, of the entries that pass a test.
    pub async fn page_where<T: Item>(
        self,
        ranges: Vec<Range>,
        window: &Window,
        keep: impl Fn(&T) -> bool + Sync,
    ) -> Result<Slice<T>> {
        opened(self.merge(ranges, window, &|row| Ok(keep(&row.open::<T>()?.value))).await?)
    }

    async fn merge(self, ranges: Vec<Range>, window: &Window, keep: Keep<'_>) -> Result<Slice<Row>> {
        let Some(&Range { index, descending, .. }) = ranges.first() else { return Ok(Slice::empty()) };
        let mut before = window.offset();
        let batch = (before.min(FARTHEST_OFFSET) + window.per_page) / ranges.len() + 2;
        let after = window.cursor.as_ref().map(|cursor| cursor.0.clone());
        let lane = |mut range: Range| {
            range.after = after.clone().or(range.after.take());
            Lane { range, ahead: [].into(), batch, ended: false }
        };
        let mut lanes: Vec<Lane> = ranges.into_iter().map(lane).collect();
        let (mut slice, mut skipped, mut last) = (Slice::empty(), 0, String::new());
        loop {
            try_join_all(lanes.iter_mut().map(|lane| lane.fill(self))).await?;
            let open = lanes.iter_mut().filter(|lane| !lane.ahead.is_empty());
            let order = |one: &&mut Lane, other: &&mut Lane| one.next_position().cmp(&other.next_position());
            let lane = if descending { open.max_by(order) } else { open.min_by(order) };
            let Some(row) = lane.and_then(|lane| lane.ahead.pop_front()) else { return Ok(slice) };
            if before > 0 && (window.offset() - before >= FARTHEST_OFFSET || skipped >= MOST_SKIPPED) {
                let why = format!("reaches only the first {FARTHEST_OFFSET} entries: follow meta.cursor to go further");
                return Err(Refusal::invalid("page", Invalid::new("too_far", why)).into());
            }
            let wanted = keep(&row)?;
            if (wanted && slice.entries.len() == window.per_page) || skipped >= MOST_SKIPPED {
                return Ok(Slice { next: Some(Cursor(last)), ..slice });
            }
            row.position(index).clone_into(&mut last);
            match (wanted, before) {
                (false, _) => skipped += 1,
                (true, 0) => slice.entries.push(row),
                (true, _) => before -= 1,
            }
        }
    }
}

fn opened<T: Item>(rows: Slice<Row>) -> Result<Slice<T>> {
    let entries = rows.entries.iter().map(|row| Ok(row.open::<T>()?.value)).collect::<Result<_>>()?;
    Ok(Slice { entries, next: rows.next })
}
