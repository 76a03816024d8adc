//! The lists that the deployment screens against, and the last good version of each.

use chrono::Duration;
use schemars::{JsonSchema, SchemaGenerator};
use screening::list::{EntryKind, Listing};
use serde::{Deserialize, Serialize};

use crate::{
    domain::{
        Time,
        field::Slug,
        parse::Invalid,
        refusal::{ErrorCode, Refusal},
    },
    input::{Input, Reader, Value},
};

/// For one file. A list of 450,000 politically exposed people takes 100 MB.
pub const LARGEST_LIST: u64 = 128 << 20;
/// OFAC has four for each of its two lists.
pub const MOST_LIST_FILES: usize = 8;
/// What the screener, which holds every list at once, can give them of its 1,769 MB.
const MEMORY_FOR_LISTS: u64 = 1200 << 20;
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
    /// Only a hit on a sanctions list puts a hold on a live business.
    pub enum ListKind { Sanctions = "sanctions", Pep = "pep", Watch = "watch" }
}

/// The least score that is a hit. Lower misses fewer names and raises more false alarms.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(into = "f64", try_from = "f64")]
#[schemars(inline)]
pub struct Threshold(u16);

impl Threshold {
    pub const DEFAULT: Self = Self((screening::THRESHOLD * 1000.0).round() as u16);
}

impl Default for Threshold {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl TryFrom<f64> for Threshold {
    type Error = Invalid;

    fn try_from(score: f64) -> Result<Self, Invalid> {
        let is_in_range = (screening::LOWEST_THRESHOLD..=1.0).contains(&score);
        let threshold = is_in_range.then(|| Self((score * 1000.0).round() as u16));
        threshold.ok_or_else(|| Invalid::new("out_of_range", "must be from 0.7 to 1"))
    }
}

impl Input for Threshold {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let score = value.as_f64().or_else(|| at.wrong_type("a number"))?;
        Self::try_from(score).map_or_else(|invalid| at.refuse(invalid), Some)
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        serde_json::json!({ "type": "number", "minimum": 0.7, "maximum": 1 })
    }
}

impl From<Threshold> for f64 {
    fn from(threshold: Threshold) -> Self {
        f64::from(threshold.0) / 1000.0
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Lists {
    pub lists: Vec<List>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ScreeningListSettings")]
pub struct List {
    pub name: Slug,
    /// Always given in a reply. A list that was stored before there were kinds has none until it is settled.
    #[serde(default)]
    pub kind: Option<ListKind>,
    #[serde(default)]
    pub threshold: Threshold,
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
    /// The headings of the columns that were not read. A name under one of them is not looked for.
    #[serde(default)]
    pub ignored_columns: Vec<String>,
    /// What else in the files could not be used.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// About how much of the screener's memory it takes. 0 for a version loaded before that was counted.
    #[serde(default)]
    pub memory_bytes: u64,
}

impl ListVersion {
    pub fn memory(&self) -> u64 {
        const AT_MOST_A_NAME: usize = 1024;
        match self.memory_bytes {
            0 => ((self.entries + self.aliases) * AT_MOST_A_NAME) as u64,
            counted => counted,
        }
    }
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
    /// Absent where it is the default, 0.8.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold: Option<Threshold>,
}

impl List {
    /// Until a stored list is settled by its entries, only its name and source can tell.
    pub fn kind(&self) -> ListKind {
        let mut words = self.name.as_str().split(['-', '_']);
        let is_official = words.any(|word| ["ofac", "sdn", "un", "unsc"].contains(&word))
            || self
                .source_urls
                .iter()
                .any(|url| ["treas.gov/", "treasury.gov/", ".un.org/"].iter().any(|host| url.contains(host)));
        self.kind.unwrap_or(if is_official { ListKind::Sanctions } else { ListKind::Watch })
    }

    /// Gives a list that has no kind the one that its entries show: `sanctions` for OFAC's and the UN's.
    ///
    /// Their ids are numbers, their kinds are stated, and they write a programme and a family name in capitals. No
    /// other list had remarks, weak aliases or ships.
    pub fn settle_kind(&mut self, listings: &[Listing]) {
        let entries = || listings.iter().map(|listing| &listing.entry);
        let is_own =
            entries().any(|it| it.kind == EntryKind::Unstated || it.id.contains(|c: char| !c.is_ascii_digit()));
        let is_official = entries().any(|it| {
            !it.remarks.is_empty() || it.kind == EntryKind::Craft || it.aliases.iter().any(|alias| alias.weak)
        });
        let starts_in_capitals = |text: &str| {
            text.split(' ').next().is_some_and(|word| word == word.to_uppercase() && word != word.to_lowercase())
        };
        let is_alike = entries().all(|it| starts_in_capitals(&it.program) && starts_in_capitals(&it.name));
        let shown = match is_official || (is_alike && !is_own) {
            true => ListKind::Sanctions,
            false if is_own => ListKind::Watch,
            false => self.kind(),
        };
        self.kind.get_or_insert(shown);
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
                let list = List {
                    name: name.clone(),
                    kind: Some(ListKind::Sanctions),
                    threshold: Threshold::DEFAULT,
                    source_urls: Vec::new(),
                    max_age_days: DEFAULT_MAX_AGE_DAYS,
                    loaded: None,
                    failure: None,
                };
                self.lists.insert(place, list);
                place
            }
        };
        Ok(&mut self.lists[place])
    }

    /// The memory that the other lists leave for this one.
    pub fn room_for(&self, name: &Slug) -> u64 {
        let others = self.lists.iter().filter(|list| list.name != *name).flat_map(|list| &list.loaded);
        MEMORY_FOR_LISTS.saturating_sub(others.map(ListVersion::memory).sum())
    }

    pub fn no_room_for(&self, name: &Slug) -> Invalid {
        let taken =
            |list: &List| Some(format!("{} takes {} MB", list.name, list.loaded.as_ref()?.memory().div_ceil(1 << 20)));
        let others: Vec<_> = self.lists.iter().filter(|list| list.name != *name).filter_map(taken).collect();
        let (room, all) = (self.room_for(name) >> 20, MEMORY_FOR_LISTS >> 20);
        let why = match others.is_empty() {
            true => format!(
                "would take more than the {all} MB of memory that the screener has for lists; load a smaller list"
            ),
            false => format!(
                "would not fit in the {room} MB that are left of the screener's {all} MB of memory for lists ({}); \
                 remove a list, or load a smaller one",
                others.join(", ")
            ),
        };
        Invalid::new("no_room", why)
    }

    pub fn in_use(&self) -> Vec<UsedList> {
        let used = |list: &List| {
            let threshold = Some(list.threshold).filter(|own| *own != Threshold::DEFAULT);
            Some(UsedList { name: list.name.clone(), version: list.loaded.as_ref()?.version.clone(), threshold })
        };
        self.lists.iter().filter_map(used).collect()
    }

    pub fn out_of_date(&self, now: Time) -> impl Iterator<Item = &List> {
        self.lists.iter().filter(move |list| list.status(now) != ListStatus::Current)
    }
}

#[cfg(test)]
mod tests {
    use screening::list::{File, join_listings};

    use super::*;
    use crate::domain::parse::Field;

    fn stored(name: &str, megabytes: u64) -> List {
        let at = "2026-01-01T00:00:00Z";
        let loaded = serde_json::json!({ "version": "v", "entries": 1, "aliases": 0, "loaded_at": at, "confirmed_at": at, "memory_bytes": megabytes << 20 });
        serde_json::from_value(
            serde_json::json!({ "name": name, "source_urls": [], "max_age_days": 30, "loaded": loaded }),
        )
        .unwrap()
    }

    #[test]
    fn a_stored_list_takes_its_kind_from_its_entries_whatever_it_is_called() {
        let ofac = "7,\"VARNAK, Teodor\",individual,SDGT,-0-,-0-,-0-,-0-,-0-,-0-,-0-,DOB 1961.\n";
        for (name, file, kind) in [
            ("treasury", ofac, ListKind::Sanctions),
            ("treasury", &ofac.replace("DOB 1961.", "-0-"), ListKind::Sanctions),
            ("ofac-extra", "name\nVarnak\n", ListKind::Watch),
            ("ours", "id,name,kind,reason\n7,Teodor Varnak,person,FRAUD\n", ListKind::Watch),
        ] {
            let mut list = stored(name, 1);
            list.settle_kind(&join_listings(vec![File::read(file.as_bytes(), None).unwrap()]).unwrap());
            assert_eq!(list.kind(), kind);
        }
        assert_eq!([stored("un", 1).kind(), stored("blocked", 1).kind()], [ListKind::Sanctions, ListKind::Watch]);
    }

    #[test]
    fn a_list_has_the_room_that_the_others_leave() {
        let lists = Lists { lists: vec![stored("peps", 700), stored("uk", 100)] };
        let [peps, other] = ["peps", "other"].map(|name| Slug::parse(name).unwrap());
        assert_eq!([lists.room_for(&peps) >> 20, lists.room_for(&other) >> 20], [1100, 400]);
        assert!(lists.no_room_for(&other).to_string().contains("peps takes 700 MB, uk takes 100 MB"));
    }
}
