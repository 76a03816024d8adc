//! The operator's rules: what they can read, what they conclude, and what none of them may pass.

mod evidence;
mod rule;
mod ruling;
mod verdict;

pub use evidence::{CaseEvidence, known_facts};
pub use rule::{Demand, Edition, Editions, Effects, LARGEST_POLICY, MOST_RULES, Policy, Rule, starting_rules};
pub use ruling::{FailedRule, MatchedRule, Obstacle, RULES_PENDING, RuleOutcome, Ruling, Run, SecondLook};
pub use verdict::{Rulebook, Verdict, check_rules};
