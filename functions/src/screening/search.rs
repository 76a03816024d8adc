//! Looks for parties in the lists, which stay indexed while the function is warm.

use std::{
    collections::{BTreeMap, HashSet},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use screening::{Catalog, Match, Selection, list::Identifier};
use shared::{
    App, Result,
    domain::{
        field::fold,
        screening::{CaseScreening, Hit, Pass, UsedList},
    },
};

/// By list version. A version is a hash, so what is kept under one can never be out of date.
static INDEXED: Mutex<BTreeMap<String, Arc<Indexed>>> = Mutex::new(BTreeMap::new());

struct Indexed {
    catalog: Catalog,
    /// The listings that are not in an earlier version, or `None` where those are too many to be worth it.
    changed_since: Mutex<BTreeMap<String, Option<Arc<Selection>>>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives back the lists' memory, for a download that needs it.
pub(super) fn forget_lists() {
    lock(&INDEXED).clear();
}

pub(super) async fn search(app: &App, case: &CaseScreening, pass: &Pass) -> Result<Vec<Hit>> {
    lock(&INDEXED).retain(|version, _| pass.lists.iter().any(|list| list.version == *version));
    let (hash, mut found) = (app.number_hasher().await?, Vec::new());
    let key = &hash;
    let is_secret = |listed: &Identifier| {
        let key = key(&listed.normalized());
        pass.parties.iter().any(|party| party.has_sealed(&key))
    };
    for list in &pass.lists {
        let clear_of = case.clear_of(list, pass);
        if clear_of == Some(&list.version) {
            continue;
        }
        let indexed = indexed(app, list, key).await?;
        let changed = match clear_of {
            Some(earlier) => indexed.changed(app, &list.version, earlier).await?,
            None => None,
        };
        for party in &pass.parties {
            let mut matches: Vec<(&str, Match)> = Vec::new();
            for (name, query) in party.queries(key) {
                let query = query.threshold(list.threshold.unwrap_or_default().into());
                let more = match &changed {
                    Some(changed) => indexed.catalog.search_in(changed, &query),
                    None => indexed.catalog.search(&query),
                };
                matches.extend(more.into_iter().map(|found| (name, found)));
            }
            // A party has one hit on an entry, under whichever of its names scores best.
            matches.sort_by(|(_, a), (_, b)| b.score.total_cmp(&a.score));
            let mut entries = HashSet::new();
            matches.retain(|(_, found)| entries.insert(std::ptr::from_ref(found.listing)));
            let mut bearers: BTreeMap<String, usize> = BTreeMap::new();
            matches.iter().for_each(|(_, found)| *bearers.entry(fold(&found.listing.entry.name)).or_default() += 1);
            for (name, best) in matches {
                let listing = best.listing;
                let hit = Hit::new(party, name, list, best, is_secret, app.now());
                found.push(case.recognise(hit, listing, bearers[&fold(&listing.entry.name)] > 1));
            }
        }
    }
    Ok(found)
}

async fn indexed(app: &App, list: &UsedList, key: impl Fn(&str) -> String) -> Result<Arc<Indexed>> {
    if let Some(warm) = lock(&INDEXED).get(&list.version) {
        return Ok(warm.clone());
    }
    let catalog = Catalog::new(app.listings(&list.version).await?, |listed| vec![key(&listed.normalized())]);
    let indexed = Arc::new(Indexed { catalog, changed_since: Mutex::default() });
    lock(&INDEXED).insert(list.version.clone(), indexed.clone());
    Ok(indexed)
}

impl Indexed {
    async fn changed(&self, app: &App, version: &str, earlier: &str) -> Result<Option<Arc<Selection>>> {
        /// Each selection is an index of its own, so few and small ones are kept.
        const MOST_CHANGED: usize = 50_000;
        const MOST_KEPT: usize = 3;
        if let Some(warm) = lock(&self.changed_since).get(earlier) {
            return Ok(warm.clone());
        }
        let marks = app.list_marks(version).await?.zip(app.list_marks(earlier).await?);
        let selection =
            marks.filter(|(now, _)| now.len() == self.catalog.listings().len()).and_then(|(now, before)| {
                let before: HashSet<u64> = before.into_iter().collect();
                let mut are_new = now.iter().map(|mark| !before.contains(mark));
                let is_small = are_new.clone().filter(|is_new| *is_new).count() <= MOST_CHANGED;
                is_small.then(|| Arc::new(self.catalog.select(|_| are_new.next() != Some(false))))
            });
        let mut kept = lock(&self.changed_since);
        if kept.len() == MOST_KEPT {
            kept.clear();
        }
        kept.insert(earlier.to_owned(), selection.clone());
        Ok(selection)
    }
}
