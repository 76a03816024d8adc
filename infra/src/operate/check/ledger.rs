//! Matches what items say of each other, in one pass and in any order.

use std::collections::{BTreeSet, HashMap, HashSet};

use shared::store::Key;

/// Something that follows from other items, and the words for too little and too much of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Account {
    pub lacking: &'static str,
    pub surplus: &'static str,
}

#[derive(Default)]
pub struct Ledger {
    /// What is expected, less what was found. Settled entries are dropped.
    balances: HashMap<(Account, Key, String), i64>,
    needed: HashSet<(Key, &'static str)>,
    present: HashSet<Key>,
    problems: BTreeSet<String>,
}

impl Ledger {
    /// The item at `key` must say `detail`, and no item may say so unless it is expected.
    pub fn expect(&mut self, account: Account, key: Key, detail: impl ToString) {
        self.post(account, key, detail.to_string(), 1);
    }

    pub fn find(&mut self, account: Account, key: Key, detail: impl ToString) {
        self.post(account, key, detail.to_string(), -1);
    }

    pub fn post(&mut self, account: Account, key: Key, detail: String, amount: i64) {
        let entry = (account, key, detail);
        let balance = self.balances.remove(&entry).unwrap_or(0) + amount;
        if balance != 0 {
            self.balances.insert(entry, balance);
        }
    }

    /// `key` must be offered, or else there is this problem.
    pub fn need(&mut self, key: Key, problem: &'static str) {
        self.needed.insert((key, problem));
    }

    pub fn offer(&mut self, key: Key) {
        self.present.insert(key);
    }

    pub fn report(&mut self, key: &Key, problem: &str) {
        self.problems.insert(line(key, problem));
    }

    pub fn problems(mut self) -> BTreeSet<String> {
        let unmet = self.needed.iter().filter(|(key, _)| !self.present.contains(key));
        self.problems.extend(unmet.map(|(key, problem)| line(key, problem)));
        for ((account, key, _), balance) in &self.balances {
            self.problems.insert(line(key, if *balance > 0 { account.lacking } else { account.surplus }));
        }
        self.problems
    }
}

fn line(key: &Key, problem: &str) -> String {
    format!("{problem}: {} / {}", key.pk, key.sk)
}
