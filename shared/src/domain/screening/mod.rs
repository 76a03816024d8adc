//! Sanctions screening of a case: the lists, who is looked for in them, and what becomes of a hit.

mod case;
mod due;
mod hit;
mod lists;
mod party;

pub use case::{CaseScreening, Pass, ScreeningStatus};
pub use due::{Due, Walk};
pub use hit::{Hit, HitStatus, Verdict};
pub use lists::{LARGEST_LIST, List, ListFailure, ListKind, ListStatus, ListVersion, Lists, UsedList};
pub use party::{LiveBusiness, Party, PartyRole, Source};
