//! The admins' list of users. Counters give every total, and say which index partitions hold anyone.

use std::{cmp::Reverse, collections::BTreeSet};

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{
        id::{InviteId, UserId},
        parse::Field,
        search::Phrase,
        user::{Role, User, UserStatus},
    },
    store::{
        Index, Item, Key, Range, Store, Stored, Tx,
        keys::{
            shard,
            user::{self as keys, COUNT_SHARDS, LIST_SHARDS},
        },
        listing::{Slice, Window},
    },
};

pub const COUNTS_KIND: &str = "user_counts";
pub const SEARCH_SCOPE: &str = "user";

/// The counter that a user adds one to, and its name there.
pub fn counter(user: &User) -> (Key, String) {
    (keys::counts(shard(user.id.0, COUNT_SHARDS)), format!("{}/{}", user.role, user.status))
}

/// The invite that the deployment sent to its first admin, so that the next one can withdraw it.
#[derive(Serialize, Deserialize)]
pub struct FirstAdminInvite {
    pub invite: InviteId,
}

impl Item for FirstAdminInvite {
    const KIND: &'static str = "first_admin_invite";

    fn key(&self) -> Key {
        keys::first_admin_invite()
    }
}

#[derive(Clone, Default)]
pub struct Filter {
    pub role: Option<Role>,
    /// Without one, deleted users are left out.
    pub status: Option<UserStatus>,
}

impl Filter {
    fn admits(&self, role: Role, status: UserStatus) -> bool {
        self.role.is_none_or(|wanted| wanted == role)
            && self.status.map_or(status != UserStatus::Deleted, |wanted| wanted == status)
    }
}

pub struct UserPage {
    pub users: Slice<User>,
    pub total: u64,
    /// The search matched too many to read them all.
    pub truncated: bool,
}

impl Tx {
    pub(super) fn keep_directory(&mut self, before: Option<&User>, user: &User) {
        let terms = before.map(User::terms).unwrap_or_default();
        self.index_terms(SEARCH_SCOPE, &user.id.to_string(), &terms, &user.terms());
        let (was, is) = (before.map(counter), counter(user));
        if was.as_ref() != Some(&is) {
            for ((key, name), delta) in was.map(|was| (was, -1)).into_iter().chain([(is, 1)]) {
                self.add(key, COUNTS_KIND, &name, delta);
            }
        }
    }
}

impl Store<'_> {
    /// Newest first.
    pub async fn users(self, filter: &Filter, window: &Window) -> Result<UserPage> {
        let (total, ranges) = self.tally_users(filter).await?;
        let users = if window.offset() as u64 >= total { Slice::empty() } else { self.page(ranges, window).await? };
        Ok(UserPage { users, total, truncated: false })
    }

    /// The same, of those who match by name, address, domain, phone or id.
    pub async fn search_users(self, text: &str, filter: &Filter, window: &Window) -> Result<UserPage> {
        let (phrase, id) = (Phrase::new(text), UserId::parse(text).ok());
        let candidates = self.candidates(SEARCH_SCOPE, &phrase).await?;
        let ids = candidates.ids.iter().filter_map(|id| UserId::parse(id).ok()).chain(id);
        let rows = self.rows(ids.map(keys::user).collect()).await?;
        let mut users = rows.0.values().map(|row| Ok(row.open::<User>()?.value)).collect::<Result<Vec<_>>>()?;
        users.retain(|it| filter.admits(it.role, it.status) && (Some(it.id) == id || phrase.matches(&it.terms())));
        users.sort_by_key(|user| Reverse(user.id));
        let total = users.len() as u64;
        Ok(UserPage {
            users: window.cut(users, true, |user| user.id.to_string()),
            total,
            truncated: candidates.truncated,
        })
    }

    pub async fn has_admin(self) -> Result<bool> {
        Ok(self.tally_users(&active_admins()).await?.0 > 0)
    }

    /// An active admin other than `but`, read from the table: the index only says where to look.
    pub async fn another_admin(self, but: UserId) -> Result<Option<Stored<User>>> {
        let listed = self.users(&active_admins(), &Window { page: 1, per_page: 10, cursor: None }).await?;
        for candidate in listed.users.entries.iter().filter(|candidate| candidate.id != but) {
            if let Some(admin) = self.user(candidate.id).await?.filter(|user| user.is_active_admin()) {
                return Ok(Some(admin));
            }
        }
        Ok(None)
    }

    async fn tally_users(self, filter: &Filter) -> Result<(u64, Vec<Range>)> {
        let rows = self.rows((0..COUNT_SHARDS).map(keys::counts).collect()).await?;
        let (mut total, mut lists) = (0, BTreeSet::new());
        for shard in 0..COUNT_SHARDS {
            for (name, &count) in rows.0.get(&keys::counts(shard)).into_iter().flat_map(|row| &row.counts) {
                let cell = name
                    .split_once('/')
                    .and_then(|(role, status)| Role::parse(role).ok().zip(Field::parse(status).ok()));
                if let Some((role, status)) = cell.filter(|(role, status)| count > 0 && filter.admits(*role, *status)) {
                    total += count.unsigned_abs();
                    lists.insert(keys::list(role, status, shard % LIST_SHARDS));
                }
            }
        }
        Ok((total, lists.into_iter().map(|list| Range::listed(Index::One, list).descending()).collect()))
    }
}

fn active_admins() -> Filter {
    Filter { role: Some(Role::PlatformAdmin), status: Some(UserStatus::Active) }
}
