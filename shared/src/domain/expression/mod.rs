//! Conditions that an operator writes, in CEL.
//!
//! The `cel` crate parses them. Its interpreter is not used: it has no limit on work, it can panic, and it treats a
//! missing answer, or a whole number beside a decimal one, as an error.

mod condition;
mod evaluation;
mod fact;
mod source;
mod typing;

pub use condition::{Condition, LONGEST_CONDITION};
pub use evaluation::{Failure, MOST_STEPS};
pub use fact::{Datum, Fact, FactKind, Facts};
