//! Counts that change in the same transaction as what they count, so that a total never needs a scan.

use crate::{
    Result,
    domain::{
        id::{MerchantId, OrganizationId},
        organization::lifecycle::{Lifecycle, LifecycleCounts},
        team::{MerchantRole, RoleCounts},
    },
    store::{Key, Rows, Store, Tx, keys},
};

pub const KIND: &str = "tally";
/// Managers who are not limited to some merchants, and so count at each.
pub(in crate::store) const MANAGERS_OF_ALL: &str = "manager_of_all";

impl Tx {
    pub(in crate::store) fn count(&mut self, tally: Key, name: &str, delta: i64) {
        self.add(tally, KIND, name, delta);
    }

    /// Moves one from a status to another. `None` is not being listed at all.
    pub(in crate::store) fn recount(&mut self, tally: &Key, before: Option<Lifecycle>, after: Option<Lifecycle>) {
        for (status, delta) in [(before, -1), (after, 1)] {
            if let Some(status) = status.filter(|_| before != after) {
                self.count(tally.clone(), status.as_str(), delta);
            }
        }
    }
}

/// These read the tallies that were among the keys asked for.
impl Rows {
    pub fn merchant_counts(&self, of: OrganizationId) -> LifecycleCounts {
        LifecycleCounts::of(|status| self.counted(&keys::organization::tally(of), status.as_str()))
    }

    pub fn member_counts(&self, of: OrganizationId) -> RoleCounts {
        self.roles(&keys::organization::tally(of))
    }

    /// Everyone who can work at a merchant. It needs the organization's tally too.
    pub fn users_at(&self, organization: OrganizationId, merchant: MerchantId) -> RoleCounts {
        let assigned = self.roles(&keys::merchant::tally(merchant));
        RoleCounts {
            owner: self.member_counts(organization).owner,
            manager: assigned.manager + self.counted(&keys::organization::tally(organization), MANAGERS_OF_ALL),
            staff: assigned.staff,
        }
    }

    fn roles(&self, tally: &Key) -> RoleCounts {
        let roles = [MerchantRole::Owner, MerchantRole::Manager, MerchantRole::Staff];
        let [owner, manager, staff] = roles.map(|role| self.counted(tally, role.as_str()));
        RoleCounts { owner, manager, staff }
    }

    fn counted(&self, tally: &Key, name: &str) -> u64 {
        self.0.get(tally).and_then(|row| u64::try_from(*row.counts.get(name)?).ok()).unwrap_or_default()
    }
}

impl Store<'_> {
    /// How many `organizations` or `merchants` the platform has.
    pub(in crate::store) async fn platform_counts(self, what: &str) -> Result<LifecycleCounts> {
        let shards = 0..keys::organization::TALLY_SHARDS;
        let tallies: Vec<Key> = shards.map(|shard| keys::organization::platform_tally(what, shard)).collect();
        let rows = self.rows(tallies.clone()).await?;
        Ok(LifecycleCounts::of(|status| tallies.iter().map(|tally| rows.counted(tally, status.as_str())).sum()))
    }
}
