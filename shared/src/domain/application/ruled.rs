//! What the operator's rules have done to a case.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Ruled {
    /// The sum of the scores. `None` unless the policy scores.
    pub score: Option<u8>,
    /// Whether the risk level is the rules' own, and so theirs to change.
    pub has_rated: bool,
    /// Its approval takes two people.
    pub second_person: bool,
    /// The documents that rules have asked for. Each is asked for once.
    pub asked: BTreeSet<String>,
    /// Rules assign a case once, so that staff can hand it on or give it up.
    pub has_assigned: bool,
    /// The `kyc_review` and `screening` on the case are a rule's, and it has not been sent back since.
    pub has_passed: bool,
    /// Staff have sent it back, so staff judge the answer.
    pub was_reopened_by_staff: bool,
}
