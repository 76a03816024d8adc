//! Who owns a business, directly and through companies, and what each regime makes of that.

mod blocking;
mod regime;
mod shares;
mod structure;

pub use blocking::{Blocked, ChainLink};
pub use regime::{Ground, Regime};
pub use shares::{CompanyShare, Ownership, PersonShare};
pub use structure::{BUSINESS, CompanyKind, Holding, Node, Sort, Structure, THE_BUSINESS};
