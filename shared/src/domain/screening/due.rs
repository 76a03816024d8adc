//! The names of a live business that still wait for the screener.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{UsedList, party::Source};
use crate::domain::id::MerchantId;

/// Beyond this many, going through all of a business's merchants is as quick, and keeps the item small.
const MOST_NAMED: usize = 200;

/// The commit that changes a name writes this, and the screener works it off.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Due {
    /// The organization's names, its owners' or a requested account's holder have changed.
    pub business: bool,
    pub merchants: BTreeSet<MerchantId>,
    /// How far a pass over all of its merchants has come.
    pub walk: Option<Walk>,
    /// That pass is the first over a business that is older than live screening.
    pub is_upgrade: bool,
    /// Where only a change of lists began that pass: the versions that every name had been screened against.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub since: Vec<UsedList>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Walk {
    pub after: Option<MerchantId>,
}

impl Due {
    pub fn is_empty(&self) -> bool {
        !self.business && self.merchants.is_empty() && self.walk.is_none()
    }

    pub fn walk_again(&mut self) {
        self.walk = Some(Walk::default());
        self.since.clear();
    }

    pub fn add(&mut self, more: Self) {
        self.business |= more.business;
        self.merchants.extend(more.merchants);
        if more.walk.is_some() {
            (self.walk, self.since) = (more.walk, more.since);
        }
        self.is_upgrade |= more.is_upgrade;
        if self.merchants.len() > MOST_NAMED {
            *self = Self { business: self.business, walk: Some(Walk::default()), ..Self::default() };
        }
    }

    /// Whether a name is as the upgrade found it, and so was never screened in this way before.
    pub(super) fn is_inherited(&self, source: Source, are_lists_unchanged: bool) -> bool {
        self.is_upgrade
            && match source {
                Source::Case => are_lists_unchanged,
                Source::Business => !self.business,
                Source::Merchant(id) => !self.merchants.contains(&id),
            }
    }
}
