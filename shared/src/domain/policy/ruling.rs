//! The record of what the rules made of one case.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    id::ApplicationId,
    refusal::{ErrorCode, Kind},
    signature::Signature,
};

/// The operator's rules have not yet run on this submission. Try again shortly.
pub const RULES_PENDING: ErrorCode = ErrorCode::new(Kind::Conflict, "RULES_PENDING");

crate::choice! {
    pub enum RuleOutcome {
        Approved = "approved",
        /// A rule recorded `kyc_review` and `screening`. The contract or the fees are left to staff.
        StagesPassed = "stages_passed",
        DocumentRequested = "document_requested",
        /// The rules run again when screening or a check answers.
        Waiting = "waiting",
        NeedsPerson = "needs_person",
        /// The business was approved already, so rules only rate and assign it.
        Rated = "rated",
    }
}

crate::choice! {
    /// Why no rule has approved a case.
    pub enum Obstacle {
        NoRuleApproves = "no_rule_approves",
        RuleFailed = "rule_failed",
        Hits = "hits",
        NoList = "no_list",
        StaleList = "stale_list",
        NoName = "no_name",
        ScreeningPending = "screening_pending",
        CheckFailed = "check_failed",
        CheckAwaited = "check_awaited",
        SecondPerson = "second_person",
        DocumentMissing = "document_missing",
        WithStaff = "with_staff",
        ContractOrFees = "contract_or_fees",
        /// A gate that stops a person's approval too.
        Refused = "refused",
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct MatchedRule {
    pub name: String,
    pub score: Option<i8>,
    pub approves: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct FailedRule {
    pub name: String,
    pub error: String,
}

/// One run of a policy on a case.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "PolicyRun")]
pub struct Run {
    /// The policy's version.
    pub version: u32,
    pub outcome: RuleOutcome,
    /// The rules whose condition held.
    pub rules: Vec<MatchedRule>,
    /// The first ten that failed while they ran.
    pub failed: Vec<FailedRule>,
    pub score: Option<u8>,
    pub obstacles: Vec<Obstacle>,
    /// What the gate said, where one refused.
    pub refusal: Option<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct SecondLook {
    pub since: Time,
    /// Null while it waits.
    pub agrees: Option<bool>,
    pub by: Option<Signature>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Ruling {
    pub application: ApplicationId,
    /// It has been submitted, and the rules have not run since.
    pub is_awaited: bool,
    /// The latest run before the case was decided, or the one that passed its stages.
    pub review: Option<Run>,
    /// The latest run after that.
    pub later: Option<Run>,
    pub second_look: Option<SecondLook>,
}

impl Ruling {
    pub fn new(application: ApplicationId) -> Self {
        Self { application, is_awaited: false, review: None, later: None, second_look: None }
    }

    pub fn waiting_since(&self) -> Option<Time> {
        self.second_look.as_ref().filter(|look| look.agrees.is_none()).map(|look| look.since)
    }

    /// Gives whether the run says anything new.
    pub fn record(&mut self, run: &Run, is_later: bool) -> bool {
        let repeats = |last: &Run| (last.version, &last.rules, &last.failed) == (run.version, &run.rules, &run.failed);
        if is_later && self.later.as_ref().or(self.review.as_ref()).is_some_and(repeats) {
            return false;
        }
        let slot = if is_later { &mut self.later } else { &mut self.review };
        slot.replace(run.clone()).as_ref() != Some(run)
    }
}
