//! The lists that the deployment screens against, and the last good version of each.

use chrono::Duration;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    field::Slug,
    parse::Invalid,
    refusal::{ErrorCode, Refusal},
};

/// For one file. OFAC's and the UN's are under 10 MB.
pub const LARGEST_LIST: u64 = 32 * 1024 * 1024;
const MOST_LISTS: usize = 10;
const DEFAULT_MAX_AGE_DAYS: u32 = 30;

crate::choice! {
    pub enum ListStatus {
        Current = "current",
        /// Not loaded or confirmed within its maximum age.
        Stale = "stale",
        /// Set up, but never loaded.
        Missing = "missing",
    }
}

crate::choice! {
    /// What a hit on a list means. Only one on a sanctions list holds a live business.
    pub enum ListKind { Sanctions = "sanctions", Pep = "pep", Watch = "watch" }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Lists {
    pub lists: Vec<List>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ScreeningListSettings")]
pub struct List {
    pub name: Slug,
    /// The files to download every hour. Empty for a list that is uploaded.
    pub source_urls: Vec<String>,
    pub max_age_days: u32,
    pub loaded: Option<ListVersion>,
    /// Why the latest download was refused, if it was.
    pub failure: Option<ListFailure>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct ListVersion {
    /// The SHA-256 of the list's entries, so the same content is the same version.
    pub version: String,
    pub entries: usize,
    pub aliases: usize,
    pub loaded_at: Time,
    /// When an upload or a download last gave this content. The list's age counts from here.
    pub confirmed_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct ListFailure {
    pub at: Time,
    pub message: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct UsedList {
    pub name: Slug,
    pub version: String,
}

impl List {
    pub fn kind(&self) -> ListKind {
        ListKind::Sanctions
    }

    pub fn status(&self, now: Time) -> ListStatus {
        match &self.loaded {
            None => ListStatus::Missing,
            Some(loaded) if now > loaded.confirmed_at + Duration::days(self.max_age_days.into()) => ListStatus::Stale,
            Some(_) => ListStatus::Current,
        }
    }

    /// Takes a version, and says whether it differs from the last.
    ///
    /// A file cut at the end of a line is well formed, so only its size gives it away.
    pub fn load(&mut self, next: ListVersion, may_shrink: bool) -> Result<bool, Invalid> {
        if let Some(last) = &self.loaded {
            let counts = [("entries", last.entries, next.entries), ("aliases", last.aliases, next.aliases)];
            let shrunk = counts.into_iter().find(|(_, before, after)| after * 10 < before * 9);
            if let Some((what, before, after)) = shrunk.filter(|_| !may_shrink) {
                let why = format!(
                    "has {after} {what} where the loaded version has {before}, so it may be cut short; \
                     if it is whole, upload it with accept_shrink"
                );
                return Err(Invalid::new("list_shrank", why));
            }
        }
        let same = self.loaded.take().filter(|last| last.version == next.version);
        self.loaded =
            Some(ListVersion { loaded_at: same.as_ref().map_or(next.loaded_at, |last| last.loaded_at), ..next });
        self.failure = None;
        Ok(same.is_none())
    }
}

impl Lists {
    pub fn find(&self, name: &Slug) -> Option<&List> {
        self.lists.iter().find(|list| list.name == *name)
    }

    pub fn find_or_add(&mut self, name: &Slug) -> Result<&mut List, Refusal> {
        let place = match self.lists.binary_search_by(|list| list.name.cmp(name)) {
            Ok(place) => place,
            Err(_) if self.lists.len() == MOST_LISTS => {
                return Err(ErrorCode::LIMIT_REACHED.because(format!("There can be at most {MOST_LISTS} lists.")));
            }
            Err(place) => {
                let (name, source_urls) = (name.clone(), Vec::new());
                self.lists.insert(
                    place,
                    List { name, source_urls, max_age_days: DEFAULT_MAX_AGE_DAYS, loaded: None, failure: None },
                );
                place
            }
        };
        Ok(&mut self.lists[place])
    }

    pub fn in_use(&self) -> Vec<UsedList> {
        let used =
            |list: &List| Some(UsedList { name: list.name.clone(), version: list.loaded.as_ref()?.version.clone() });
        self.lists.iter().filter_map(used).collect()
    }

    pub fn out_of_date(&self, now: Time) -> impl Iterator<Item = &List> {
        self.lists.iter().filter(move |list| list.status(now) != ListStatus::Current)
    }
}
