//! When each application and organization last changed. The commit notes it, so no way of writing one is missed.

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{
        Time,
        application::Application,
        id::{ApplicationId, OrganizationId},
        organization::Organization,
        parse::Field,
    },
    store::{
        Index, Item, Key, Range, Row, Store, Tx,
        keys::{self, host::CHANGE_SHARDS},
        listing::{Slice, Window},
        tx::Effect,
    },
};

crate::choice! {
    pub enum Listed { Applications = "applications", Organizations = "organizations" }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Changed {
    Application(ApplicationId),
    Organization(OrganizationId),
}

impl Changed {
    pub fn of(row: &Row) -> Option<Self> {
        match row.kind.as_str() {
            Application::KIND => ApplicationId::parse(row.key.pk.split_once('#')?.1).ok().map(Self::Application),
            Organization::KIND => {
                row.open::<Organization>().ok().filter(|it| !it.hidden).map(|it| Self::Organization(it.id))
            }
            _ => None,
        }
    }

    /// The key of the thing itself.
    pub fn item(self) -> Key {
        match self {
            Self::Application(id) => keys::application::application(id),
            Self::Organization(id) => keys::organization::organization(id),
        }
    }
}

/// It is an item of its own because an index holds a copy of each item that it lists.
#[derive(Serialize, Deserialize)]
pub struct Change {
    pub of: Changed,
    pub at: Time,
}

impl Item for Change {
    const KIND: &'static str = "change";

    fn key(&self) -> Key {
        keys::host::change(self.of.item())
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let (listed, id) = match self.of {
            Changed::Application(id) => (Listed::Applications, id.0),
            Changed::Organization(id) => (Listed::Organizations, id.0),
        };
        let list = keys::host::change_list(listed.as_str(), keys::shard(id, CHANGE_SHARDS));
        vec![(Index::One, Key::new(list, format!("{}#{id}", keys::sortable(self.at))))]
    }
}

impl Tx {
    pub(in crate::store) fn note_changes(&mut self) {
        let written = self.actions.values().filter_map(|action| match &action.effect {
            Effect::Put(row) => Changed::of(row),
            _ => None,
        });
        for of in written.collect::<Vec<_>>() {
            self.put(&Change { of, at: self.now });
        }
    }
}

impl Store<'_> {
    /// A page of what changed at `since` or later, the longest unchanged first.
    pub async fn changes(self, listed: Listed, since: Option<Time>, window: &Window) -> Result<Slice<Change>> {
        let range = |shard| Range {
            after: since.map(keys::sortable),
            ..Range::listed(Index::One, keys::host::change_list(listed.as_str(), shard))
        };
        self.page((0..CHANGE_SHARDS).map(range).collect(), window).await
    }

    /// The things that changed, as they are now, each with the time of its change.
    pub async fn as_changed<T: Item>(self, changes: &[Change]) -> Result<Vec<(T, Time)>> {
        let rows = self.rows(changes.iter().map(|change| change.of.item()).collect()).await?;
        let mut found = Vec::new();
        for change in changes {
            found.extend(rows.get::<T>(&change.of.item())?.map(|item| (item.value, change.at)));
        }
        Ok(found)
    }
}
