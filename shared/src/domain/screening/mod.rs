//! Sanctions screening of a case: the lists, who is looked for in them, and what becomes of a hit.

mod case;
mod hit;
mod lists;
mod party;

pub use case::{CaseScreening, ScreeningStatus};
pub use hit::{Hit, HitStatus, Verdict};
pub use lists::{LARGEST_LIST, List, ListFailure, ListStatus, ListVersion, Lists, UsedList};
pub use party::{Party, PartyRole};
