//! Counts that change in the same transaction as what they count, so that a total never needs a scan.

use crate::{
    Result,
    domain::{
        id::{MerchantId, OrganizationId},
        lifecycle::{Lifecycle, LifecycleCounts},
        role::{MerchantRole, RoleCounts},
        team::Member,
    },
    store::{Key, Rows, Store, Tx, keys},
};

pub const KIND: &str = "tally";
/// What the platform-wide tallies count.
pub const ORGANIZATIONS: &str = "organizations";
pub const MERCHANTS: &str = "merchants";
/// Managers who are not limited to some merchants, and so count at each.
const MANAGERS_OF_ALL: &str = "manager_of_all";

/// Each tally that a member counts in, and under which name.
pub fn counters_of(member: &Member) -> Vec<(Key, &'static str)> {
    let (tally, role) = (keys::organization::tally(member.organization), member.role.as_str());
    let at_merchants = member.merchants.iter().flatten().map(|merchant| (keys::merchant::tally(*merchant), role));
    let manages_all = member.role == MerchantRole::Manager && member.merchants.is_none();
    at_merchants.chain(manages_all.then(|| (tally.clone(), MANAGERS_OF_ALL))).chain([(tally, role)]).collect()
}

impl Tx {
    pub(in crate::store) fn count_member(&mut self, member: &Member, delta: i64) {
        for (tally, name) in counters_of(member) {
            self.add(tally, KIND, name, delta);
        }
    }

    /// Moves one from a status to another. `None` is not being listed at all.
    pub(in crate::store) fn recount(&mut self, tally: &Key, before: Option<Lifecycle>, after: Option<Lifecycle>) {
        for (status, delta) in [(before, -1), (after, 1)] {
            if let Some(status) = status.filter(|_| before != after) {
                self.add(tally.clone(), KIND, status.as_str(), delta);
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
