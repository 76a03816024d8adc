//! The register of lists, which is one item. Their entries are in S3, named by their hash, and are never replaced.

use screening::{
    Estimate,
    list::{self, Contents, Listing},
};

use super::ScreeningJob;
use crate::{
    App, Error, Result, crypto,
    domain::{
        digest::clip,
        screening::{ListVersion, Lists},
    },
    store::{Item, Key, Store, Stored, Tx, keys, retry},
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
    /// Any change to the versions in use, their thresholds or their kinds screens every standing case again.
    pub fn save_lists(&mut self, before: Option<&Stored<Lists>>, lists: &Lists) {
        self.save(before, lists);
        let bearing = |lists: &Lists| {
            let loaded = lists.lists.iter().filter(|list| list.loaded.is_some());
            (lists.in_use(), loaded.map(|list| list.kind()).collect::<Vec<_>>())
        };
        if before.map(|before| bearing(before)).unwrap_or_default() != bearing(lists) {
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
    marks: Vec<u64>,
}

/// Every screening reads the register, so what it says of a file is kept short.
fn abridged(texts: &[String], most: usize, length: usize) -> Vec<String> {
    let rest = texts.len().checked_sub(most).filter(|rest| *rest > 0).map(|rest| format!("and {rest} more"));
    texts.iter().take(most).map(|text| clip(text, length)).chain(rest).collect()
}

impl App {
    pub fn edition(&self, contents: Contents) -> Result<Edition> {
        let (listings, now) = (contents.listings, self.now());
        let (entries, aliases) = (listings.len(), listings.iter().map(|it| it.entry.aliases.len()).sum());
        let mut memory = Estimate::default();
        listings.iter().for_each(|listing| memory.add(listing));
        let (json, marks) = list::to_json(listings)?;
        let version = ListVersion {
            version: crypto::sha256(&json),
            entries,
            aliases,
            loaded_at: now,
            confirmed_at: now,
            ignored_columns: abridged(&contents.ignored_columns, 60, 60),
            warnings: abridged(&contents.warnings, 8, 300),
            memory_bytes: memory.bytes(),
        };
        Ok(Edition { version, json, marks })
    }

    /// Needs `PutObjects("lists/")`.
    pub async fn keep_edition(&self, Edition { version, json, marks }: Edition) -> Result<()> {
        let marks = marks.into_iter().flat_map(u64::to_be_bytes).collect();
        self.files().write(keys::screening::list_marks(&version.version), "application/octet-stream", marks).await?;
        self.files().write(keys::screening::list_object(&version.version), "application/json", json).await
    }

    /// Needs `GetObjects("lists/")`. A missing or altered object is an error, and never an empty list.
    pub async fn listings(&self, version: &str) -> Result<Vec<Listing>> {
        let json = self.files().read(&keys::screening::list_object(version)).await?;
        if crypto::sha256(&json) != version {
            return Err(Error::Internal(format!("the kept list {version} does not match its hash")));
        }
        Ok(list::from_json(&json)?)
    }

    /// Keys a number as a sealed passport or personal id is keyed. Needs `Secret(FingerprintKey)`.
    pub async fn number_hasher(&self) -> Result<impl Fn(&str) -> String + use<>> {
        self.fingerprinter(crate::store::sealing::PERSONAL_ID).await
    }

    /// A mark for each listing of a version, in their order. `None` for a version kept before there were marks.
    pub async fn list_marks(&self, version: &str) -> Result<Option<Vec<u64>>> {
        let bytes = self.files().read_if_kept(&keys::screening::list_marks(version)).await?;
        Ok(bytes.map(|bytes| bytes.as_chunks().0.iter().copied().map(u64::from_be_bytes).collect()))
    }

    /// Gives each list that was stored without a kind the one that its entries show. Gives the lists as they then
    /// are, and how many were settled.
    pub async fn settle_list_kinds(&self, dry_run: bool) -> Result<(Lists, usize)> {
        retry(|| async {
            let (before, mut lists) = self.store().screening_lists().await?;
            let mut settled = 0;
            for list in lists.lists.iter_mut().filter(|list| list.kind.is_none()) {
                let Some(loaded) = &list.loaded else { continue };
                let listings = match self.listings(&loaded.version).await {
                    // A list whose object is lost gets its kind when it is loaded again.
                    Err(Error::Internal(_)) => continue,
                    listings => listings?,
                };
                list.settle_kind(&listings);
                settled += 1;
            }
            if settled > 0 && !dry_run {
                let mut tx = self.tx();
                tx.save_lists(before.as_ref(), &lists);
                self.store().commit(tx).await?;
            }
            Ok((lists, settled))
        })
        .await
    }
}
