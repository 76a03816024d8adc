//! The register of lists, which is one item. Their entries are in S3, named by their hash, and are never replaced.

use screening::list::Entry;

use super::ScreeningJob;
use crate::{
    App, Error, Result, crypto,
    domain::screening::{ListVersion, Lists},
    store::{Item, Key, Store, Stored, Tx, keys},
};

impl Item for Lists {
    const KIND: &'static str = "screening_lists";

    fn key(&self) -> Key {
        keys::screening::lists()
    }
}

impl Store<'_> {
    /// The register as stored, and a copy to change.
    pub async fn screening_lists(self) -> Result<(Option<Stored<Lists>>, Lists)> {
        let stored = self.get::<Lists>(keys::screening::lists()).await?;
        let lists = stored.as_ref().map(Stored::edit).unwrap_or_default();
        Ok((stored, lists))
    }
}

impl Tx {
    /// Any change to the versions in use screens every standing case again.
    pub fn save_lists(&mut self, before: Option<&Stored<Lists>>, lists: &Lists) {
        self.save(before, lists);
        if before.map(|before| before.in_use()).unwrap_or_default() != lists.in_use() {
            for shard in 0..keys::application::ACTIVE_SHARDS {
                self.enqueue(ScreeningJob::Rescreen { shard, after: None });
            }
        }
    }
}

/// A list's entries, ready to keep.
pub struct Edition {
    pub version: ListVersion,
    json: Vec<u8>,
}

impl App {
    pub fn edition(&self, entries: &[Entry]) -> Result<Edition> {
        let (json, now) = (serde_json::to_vec(entries)?, self.now());
        let aliases = entries.iter().map(|entry| entry.aliases.len()).sum();
        let version = ListVersion {
            version: crypto::sha256(&json),
            entries: entries.len(),
            aliases,
            loaded_at: now,
            confirmed_at: now,
        };
        Ok(Edition { version, json })
    }

    /// Needs `PutObjects("lists/")`.
    pub async fn keep_edition(&self, edition: Edition) -> Result<()> {
        self.files()
            .write(keys::screening::list_object(&edition.version.version), "application/json", edition.json)
            .await
    }

    /// Needs `GetObjects("lists/")`. A missing or altered object is an error, and never an empty list.
    pub async fn list_entries(&self, version: &str) -> Result<Vec<Entry>> {
        let json = self.files().read(&keys::screening::list_object(version)).await?;
        if crypto::sha256(&json) != version {
            return Err(Error::Internal(format!("the kept list {version} does not match its hash")));
        }
        Ok(serde_json::from_slice(&json)?)
    }
}
