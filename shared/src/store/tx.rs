//! One change, gathered before anything is written.

use std::collections::BTreeMap;

use super::{
    audit::Pending,
    checks::CheckRun,
    desk::Noted,
    gate::CaseChange,
    item::{Item, Key, Row, Stored},
    outbox::Post,
    read::Rows,
    standing::Touched,
};
use crate::{
    App, Error, Result,
    domain::{Time, id::ApplicationId, refusal::Refusal},
};

/// Everything that must happen together: state, markers, counters, audit events and outgoing messages.
///
/// If a condition does not hold, the commit gives [`Error::Stale`] and the request is run again from its reads.
pub struct Tx {
    pub now: Time,
    /// Where a visitor's request came from, for the ration of the mail that it causes.
    pub network: Option<String>,
    pub(super) actions: BTreeMap<Key, Action>,
    pub(super) events: Vec<Pending>,
    pub(super) desk: Noted,
    /// `HighRiskScore`, which an operator's command may not have been given.
    pub(super) high_score: Option<u8>,
    pub(super) letters: Vec<Post>,
    pub(super) check_runs: Vec<CheckRun>,
    pub(super) case_changes: Vec<CaseChange>,
    pub(super) touched: Touched,
    /// Payout accounts to add to a case's audit event, each under a name.
    pub(super) accounts: Vec<(ApplicationId, &'static str, serde_json::Value)>,
    /// A value that could not be serialized. It fails the commit, so that each write need not return a result.
    pub(super) fault: Option<Error>,
}

pub(super) struct Action {
    pub effect: Effect,
    pub expect: Expect,
    /// The answer when the condition fails, where running again would change nothing.
    pub otherwise: Option<Refusal>,
}

pub(super) enum Effect {
    Put(Row),
    Delete,
    Add { kind: &'static str, deltas: BTreeMap<String, i64> },
    Check,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Expect {
    Anything,
    Absent,
    Version(u64),
    /// The item has this version, and this counter is under the limit.
    Below {
        version: u64,
        count: &'static str,
        limit: i64,
    },
}

impl App {
    pub fn tx(&self) -> Tx {
        Tx {
            now: self.now(),
            network: None,
            actions: BTreeMap::new(),
            events: Vec::new(),
            desk: Noted::default(),
            high_score: self.settings().high_risk_score().ok().and_then(|score| score.try_into().ok()),
            letters: Vec::new(),
            check_runs: Vec::new(),
            case_changes: Vec::new(),
            touched: Touched::default(),
            accounts: Vec::new(),
            fault: None,
        }
    }
}

impl Tx {
    /// Writes an item that must not exist.
    pub fn create<T: Item>(&mut self, item: &T) {
        self.write(Row::of(item), Expect::Absent);
    }

    /// Takes a uniqueness marker without reading it first.
    pub fn claim<T: Item>(&mut self, item: &T, if_taken: Refusal) {
        self.create(item);
        if let Some(action) = self.actions.get_mut(&item.key()) {
            action.otherwise = Some(if_taken);
        }
    }

    /// Writes an item that must be as it was read.
    pub fn replace<T: Item>(&mut self, before: &Stored<T>, after: &T) {
        self.write(Row::of(after), Expect::Version(before.version));
    }

    /// [`create`](Self::create) or [`replace`](Self::replace), by whether the item was there.
    pub fn save<T: Item>(&mut self, before: Option<&Stored<T>>, after: &T) {
        self.write(Row::of(after), before.map_or(Expect::Absent, |before| Expect::Version(before.version)));
    }

    /// Writes without a condition: for an item that is derived from another one in the same transaction.
    pub fn put<T: Item>(&mut self, item: &T) {
        self.write(Row::of(item), Expect::Anything);
    }

    /// Writes a row of any kind back, if it is still as it was read.
    pub fn rewrite(&mut self, row: Row) {
        let expect = Expect::Version(row.version);
        self.write(Ok(row), expect);
    }

    /// Removes an item that must be as it was read.
    pub fn delete<T: Item>(&mut self, before: &Stored<T>) {
        self.act(before.key(), Effect::Delete, Expect::Version(before.version));
    }

    /// Removes without a condition.
    pub fn remove(&mut self, key: Key) {
        self.act(key, Effect::Delete, Expect::Anything);
    }

    /// Requires that an item on which a decision rests has not changed.
    pub fn unchanged<T: Item>(&mut self, read: &Stored<T>) {
        self.act(read.key(), Effect::Check, Expect::Version(read.version));
    }

    pub fn still_absent(&mut self, key: Key) {
        self.act(key, Effect::Check, Expect::Absent);
    }

    /// Requires each of these items to be as `rows` has it, or as absent. Its own writes have their conditions already.
    pub(super) fn hold(&mut self, rows: &Rows, keys: Vec<Key>) {
        for key in keys {
            if !self.actions.contains_key(&key) {
                let expect = rows.0.get(&key).map_or(Expect::Absent, |row| Expect::Version(row.version));
                self.act(key, Effect::Check, expect);
            }
        }
    }

    /// Adds to a counter of an item that holds only counters. Read them in [`Row::counts`].
    pub fn add(&mut self, key: Key, kind: &'static str, count: &str, delta: i64) {
        self.add_if(key, kind, count, delta, Expect::Anything);
    }

    /// The item that this transaction puts at `key`, for a reply that is built before the commit.
    pub fn about_to_write<T: Item>(&self, key: &Key) -> Result<Option<Stored<T>>> {
        match self.actions.get(key).map(|action| &action.effect) {
            Some(Effect::Put(row)) => row.open().map(Some),
            _ => Ok(None),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.actions.is_empty() && self.events.is_empty() && self.letters.is_empty()
    }

    pub(super) fn add_if(&mut self, key: Key, kind: &'static str, count: &str, delta: i64, expect: Expect) {
        let mut deltas = match self.actions.get_mut(&key).map(|action| &mut action.effect) {
            Some(Effect::Add { deltas, .. }) => std::mem::take(deltas),
            _ => BTreeMap::new(),
        };
        *deltas.entry(count.to_owned()).or_default() += delta;
        self.act(key, Effect::Add { kind, deltas }, expect);
    }

    pub(super) fn write(&mut self, row: Result<Row>, expect: Expect) {
        match row {
            Ok(row) => self.act(row.key.clone(), Effect::Put(row), expect),
            Err(error) => self.fault = Some(error),
        }
    }

    /// DynamoDB allows one action an item, so a later one takes over the effect and keeps the first one's condition.
    fn act(&mut self, key: Key, effect: Effect, expect: Expect) {
        let Some(action) = self.actions.get_mut(&key) else {
            self.actions.insert(key, Action { effect, expect, otherwise: None });
            return;
        };
        // An item that this transaction removes counts as absent for what follows in it.
        let freed = matches!(action.effect, Effect::Delete) && expect == Expect::Absent;
        if action.expect == Expect::Anything && !freed {
            action.expect = expect;
        }
        if !matches!(effect, Effect::Check) {
            action.effect = effect;
        }
    }
}
