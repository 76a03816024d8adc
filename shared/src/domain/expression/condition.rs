//! A parsed condition.

use std::collections::BTreeSet;

use cel::IdedExpr;

use super::{
    evaluation::{Failure, evaluate},
    fact::{Fact, Facts},
    source::Source,
    typing::examine,
};
use crate::domain::parse::Invalid;

/// In characters.
pub const LONGEST_CONDITION: usize = 2000;

pub struct Condition {
    source: Source,
    tree: IdedExpr,
}

impl Condition {
    pub fn parse(text: &str) -> Result<Self, Invalid> {
        if text.chars().count() > LONGEST_CONDITION {
            return Err(Invalid::new("too_long", format!("must be at most {LONGEST_CONDITION} characters")));
        }
        let source = Source(text.to_owned());
        Ok(Self { tree: source.parse()?, source })
    }

    /// Refuses an unknown fact or function, and types that cannot fit. Gives the paths of the facts that it reads.
    pub fn check(&self, known: &[Fact]) -> Result<BTreeSet<String>, Invalid> {
        examine(&self.source, &self.tree, known)
    }

    pub fn holds(&self, facts: &Facts) -> Result<bool, Failure> {
        evaluate(&self.tree, facts)
    }
}
