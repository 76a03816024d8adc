//! The review queue. Counters give every total, and say which index partitions a filter has to read.

use std::collections::{BTreeMap, BTreeSet};

use futures::future::try_join_all;

use crate::{
    Result,
    domain::{
        application::{
            Status,
            card::{Card, Cell, ConsoleStatus, Filter, Statuses},
        },
        id::ApplicationId,
        parse::Field,
        search::Phrase,
    },
    store::{
        Index, Item, Key, Range, Store, Tx,
        keys::{
            application::{self as keys, ACTIVE_SHARDS, CELL_SHARDS, COUNT_SHARDS},
            shard,
        },
        listing::{Slice, Window},
    },
};

pub const COUNTS_KIND: &str = "queue_counts";
pub const SEARCH_SCOPE: &str = "application";

impl Item for Card {
    const KIND: &'static str = "card";

    fn key(&self) -> Key {
        keys::card(self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let (cell, cell_shard) = (self.cell(), shard(self.id.0, CELL_SHARDS));
        let mut lists = vec![
            (Index::One, keys::cell_list(cell, cell_shard)),
            (Index::Three, keys::assignee_list(self.assigned_to.as_ref().map(|it| it.id), cell, cell_shard)),
        ];
        if self.status != Status::Rejected {
            lists.push((Index::Two, keys::active_list(shard(self.id.0, ACTIVE_SHARDS))));
        }
        lists.into_iter().map(|(index, list)| (index, Key::new(list, keys::position(self)))).collect()
    }
}

/// The counters that a card adds one to, each under its cell's name.
pub fn counters(card: &Card) -> [(Key, String); 2] {
    let (shard, assignee) = (shard(card.id.0, COUNT_SHARDS), card.assigned_to.as_ref().map(|it| it.id));
    [keys::all_counts(shard), keys::counts(assignee, shard)].map(|key| (key, card.cell().name()))
}

impl Tx {
    pub(in crate::store) fn save_card(&mut self, before: Option<Card>, card: Card) {
        if before.as_ref() == Some(&card) {
            return;
        }
        let is_listed = card.status != Status::Erased;
        match is_listed {
            true => self.put(&card),
            false => self.remove(card.key()),
        }
        let terms = before.as_ref().map(Card::terms).unwrap_or_default();
        self.index_terms(
            SEARCH_SCOPE,
            &card.id.to_string(),
            &terms,
            &if is_listed { card.terms() } else { Default::default() },
        );

        let (was, is) = (
            Vec::from_iter(before.iter().flat_map(counters)),
            if is_listed { counters(&card).to_vec() } else { Vec::new() },
        );
        for (these, others, delta) in [(&was, &is, -1), (&is, &was, 1)] {
            for (key, cell) in these.iter().filter(|counter| !others.contains(counter)) {
                self.add(key.clone(), COUNTS_KIND, cell, delta);
            }
        }
    }
}

pub struct QueuePage {
    pub cards: Slice<Card>,
    pub total: u64,
    /// How many cases have each status, under the filter's other terms.
    pub counts: BTreeMap<ConsoleStatus, u64>,
    /// The search matched too many to read them all.
    pub truncated: bool,
}

pub struct Backlog {
    pub status: ConsoleStatus,
    pub count: u64,
    pub oldest: Option<Card>,
}

impl Store<'_> {
    /// The cases that pass a filter, newest first.
    pub async fn queue(self, filter: Filter, window: &Window) -> Result<QueuePage> {
        let (tally, occupied) = self.tally(filter).await?;
        let list = |(cell, shard)| match filter.assignee {
            Some(assignee) => Range::listed(Index::Three, keys::assignee_list(assignee, cell, shard)),
            None => Range::listed(Index::One, keys::cell_list(cell, shard)),
        };
        let ranges: Vec<Range> = match filter == Filter::default() {
            true => (0..ACTIVE_SHARDS).map(|shard| Range::listed(Index::Two, keys::active_list(shard))).collect(),
            false => occupied.into_iter().map(list).collect(),
        };
        let cards = match window.offset() as u64 >= tally.total {
            true => Slice::empty(),
            false => self.page(ranges.into_iter().map(Range::descending).collect(), window).await?,
        };
        Ok(QueuePage { cards, total: tally.total, counts: tally.counts, truncated: false })
    }

    /// Every status, with its count and, where cases wait in it, the first of them.
    pub async fn backlogs(self) -> Result<Vec<Backlog>> {
        use ConsoleStatus::{Approved, Rejected, Suspended};
        let (tally, occupied) = self.tally(Filter::default()).await?;
        let waiting = occupied.into_iter().filter(|(cell, _)| !matches!(cell.status, Approved | Rejected | Suspended));
        let first = |(cell, shard)| self.list::<Card>(Range::listed(Index::One, keys::cell_list(cell, shard)), 1);
        let firsts: Vec<Card> =
            try_join_all(waiting.map(first)).await?.into_iter().flatten().map(|it| it.value).collect();
        let backlog = |(status, count)| {
            let oldest = firsts.iter().filter(|card| card.console_status == status).min_by_key(|it| it.waiting_since());
            Backlog { status, count, oldest: oldest.cloned() }
        };
        Ok(tally.counts.into_iter().map(backlog).collect())
    }

    /// Reads the counters: the totals under a filter, and the partitions that hold its cases.
    async fn tally(self, filter: Filter) -> Result<(Tally, BTreeSet<(Cell, u8)>)> {
        let key = |shard| filter.assignee.map_or(keys::all_counts(shard), |assignee| keys::counts(assignee, shard));
        let rows = self.rows((0..COUNT_SHARDS).map(key).collect()).await?;
        let (mut tally, mut occupied) = (Tally::new(filter), BTreeSet::new());
        for shard in 0..COUNT_SHARDS {
            for (name, &count) in rows.0.get(&key(shard)).into_iter().flat_map(|row| &row.counts) {
                let Some(cell) = Cell::named(name).filter(|_| count > 0) else { continue };
                if tally.add(cell, count.unsigned_abs()) {
                    occupied.insert((cell, shard % CELL_SHARDS));
                }
            }
        }
        Ok((tally, occupied))
    }

    /// The cases that pass a filter and match a search by name, email, registration number, id or organization.
    pub async fn search_queue(self, text: &str, filter: Filter, window: &Window) -> Result<QueuePage> {
        let phrase = Phrase::new(text);
        let (candidates, (organizations, has_more)) =
            futures::try_join!(self.candidates(SEARCH_SCOPE, &phrase), self.search_organizations(text))?;
        let mut named: BTreeSet<_> = organizations.iter().filter_map(|it| it.application).collect();
        named.extend(ApplicationId::parse(text).ok());
        let ids = candidates.ids.iter().filter_map(|id| ApplicationId::parse(id).ok()).chain(named.clone());
        let (mut tally, mut cards) = (Tally::new(filter), Vec::new());
        for row in self.rows(ids.map(keys::card).collect()).await?.0.values() {
            let card = row.open::<Card>()?.value;
            let is_match = named.contains(&card.id) || phrase.matches(&card.terms());
            if is_match && tally.any_status.admits(&card) && tally.add(card.cell(), 1) {
                cards.push(card);
            }
        }
        cards.sort_by_cached_key(|card| std::cmp::Reverse(keys::position(card)));
        let cards = window.cut(cards, true, keys::position);
        Ok(QueuePage { cards, total: tally.total, counts: tally.counts, truncated: candidates.truncated || has_more })
    }
}

struct Tally {
    filter: Filter,
    any_status: Filter,
    total: u64,
    counts: BTreeMap<ConsoleStatus, u64>,
}

impl Tally {
    fn new(filter: Filter) -> Self {
        let listed = ConsoleStatus::ALL.iter().filter(|status| **status != ConsoleStatus::Erased);
        let counts = listed.map(|status| (*status, 0)).collect();
        Self { filter, any_status: Filter { statuses: Statuses::All, ..filter }, total: 0, counts }
    }

    /// Gives whether the filter lists this cell.
    fn add(&mut self, cell: Cell, count: u64) -> bool {
        if self.any_status.admits_cell(cell) {
            *self.counts.entry(cell.status).or_default() += count;
        }
        let is_listed = self.filter.admits_cell(cell);
        self.total += if is_listed { count } else { 0 };
        is_listed
    }
}
