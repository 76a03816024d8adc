//! Sanctions screening of a case: the lists, who is looked for in them, and what becomes of a hit.

mod blocked;
mod case;
mod due;
mod entry;
mod hit;
mod lists;
mod number;
mod official;
mod party;

pub use case::{CaseScreening, Pass, ScreeningStatus};
pub use due::{Due, Walk};
pub use hit::{Hit, HitStatus, Verdict};
pub use lists::{
    LARGEST_LIST, List, ListFailure, ListKind, ListStatus, ListVersion, Lists, MOST_LIST_FILES, Threshold, UsedList,
};
pub use official::{OFFICIAL_LISTS, OfficialList};
pub use party::{LiveBusiness, Party, PartyRole, Source};
