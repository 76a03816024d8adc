//! The holds on a business, and what they leave it able to do. Nothing else decides whether it sells or is paid.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Time, dues::SALES_GRACE};

crate::choice! {
    /// Why a business is held. Later versions add codes, so act on `capabilities`.
    pub enum HoldCode {
        /// It has no approved case.
        NotReviewed = "not_reviewed",
        /// Staff have suspended it.
        Suspended = "suspended",
        /// Finix has stopped it.
        ProviderStopped = "provider_stopped",
        /// Its owner has deactivated it.
        Paused = "paused",
        /// Its owner has archived it.
        Closed = "closed",
        /// A hit on a sanctions list is confirmed.
        SanctionsMatch = "sanctions_match",
        /// A hit on a sanctions list is undecided.
        ScreeningReview = "screening_review",
        /// What the business itself sees in place of the two before.
        UnderReview = "under_review",
        /// A public signup's documents are missing, waiting or rejected.
        DocumentsUnverified = "documents_unverified",
        /// It takes payments, and skipped the fees that its origin calls for.
        FeesUnassigned = "fees_unassigned",
        /// Its legal identity, headquarter or last reviewed owner has changed.
        IdentityChanged = "identity_changed",
        /// Something that it was asked for is past its deadline. After 30 days this stops sales too.
        RequirementsPastDue = "requirements_past_due",
    }
}

crate::choice! {
    pub enum Capability { Sell = "sell", Payouts = "payouts" }
}

impl HoldCode {
    fn blocks(self) -> &'static [Capability] {
        use HoldCode::*;
        match self {
            NotReviewed | Suspended | ProviderStopped | Paused | Closed | SanctionsMatch => Capability::ALL,
            ScreeningReview | UnderReview | DocumentsUnverified | FeesUnassigned | IdentityChanged
            | RequirementsPastDue => &[Capability::Payouts],
        }
    }
}

/// Each hold that applies, and since when.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Holds {
    /// `requirements_past_due` has lasted long enough to stop sales.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_long_past_due: bool,
    #[serde(flatten)]
    since: BTreeMap<HoldCode, Time>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Capabilities {
    pub sell: bool,
    pub payouts: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Hold {
    pub code: HoldCode,
    pub blocks: Vec<Capability>,
    pub since: Time,
    /// For the business's members: why, in English.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// For the business's members: what its owner can do about it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub next_step: Option<NextStep>,
}

crate::choice! {
    pub enum NextStep {
        Apply = "apply",
        CompleteApplication = "complete_application",
        Answer = "answer",
        SendDocuments = "send_documents",
        Restore = "restore",
        Wait = "wait",
        ContactSupport = "contact_support",
    }
}

/// What a business may do now, and what stands in the way of the rest.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Standing {
    pub capabilities: Capabilities,
    pub holds: Vec<Hold>,
}

impl Holds {
    pub fn has(&self, code: HoldCode) -> bool {
        self.since.contains_key(&code)
    }

    /// A hold that already applies keeps its date.
    pub fn set(&mut self, code: HoldCode, applies: bool, since: Time) {
        if applies {
            self.since.entry(code).or_insert(since);
        } else {
            self.since.remove(&code);
        }
    }

    /// The one hold that time alone starts and widens. It dates from the deadline that was missed.
    pub fn set_past_due(&mut self, late_since: Option<Time>, now: Time) {
        self.since.remove(&HoldCode::RequirementsPastDue);
        self.since.extend(late_since.map(|since| (HoldCode::RequirementsPastDue, since)));
        self.is_long_past_due = late_since.is_some_and(|since| since + SALES_GRACE <= now);
    }

    fn blocks(&self, code: HoldCode) -> &'static [Capability] {
        if code == HoldCode::RequirementsPastDue && self.is_long_past_due { Capability::ALL } else { code.blocks() }
    }

    pub fn allow(&self, capability: Capability) -> bool {
        self.since.keys().all(|code| !self.blocks(*code).contains(&capability))
    }

    pub fn standing(&self) -> Standing {
        let hold = |(&code, &since): (&HoldCode, &Time)| Hold {
            code,
            blocks: self.blocks(code).to_vec(),
            since,
            reason: None,
            next_step: None,
        };
        let capabilities =
            Capabilities { sell: self.allow(Capability::Sell), payouts: self.allow(Capability::Payouts) };
        Standing { capabilities, holds: self.since.iter().map(hold).collect() }
    }

    pub fn is_reviewed(&self) -> bool {
        !self.has(HoldCode::NotReviewed)
    }

    /// It sells, or would but for its owner's pause.
    pub fn is_merchant(&self) -> bool {
        self.since.keys().all(|code| *code == HoldCode::Paused || !self.blocks(*code).contains(&Capability::Sell))
    }

    /// What replies call `suspended`.
    pub fn is_suspended(&self) -> bool {
        self.has(HoldCode::Suspended) || self.has(HoldCode::ProviderStopped)
    }

    /// Whether its members are shut out, and its owners barred from another business.
    pub fn shut_out(&self) -> bool {
        self.has(HoldCode::Suspended) || self.has(HoldCode::SanctionsMatch)
    }
}

#[cfg(test)]
mod tests {
    use super::{HoldCode::*, *};

    #[test]
    fn each_hold_leaves_what_it_should() {
        for (code, sells, is_merchant, shuts_out) in [
            (NotReviewed, false, false, false),
            (Suspended, false, false, true),
            (ProviderStopped, false, false, false),
            (Paused, false, true, false),
            (Closed, false, false, false),
            (SanctionsMatch, false, false, true),
            (ScreeningReview, true, true, false),
            (DocumentsUnverified, true, true, false),
            (FeesUnassigned, true, true, false),
            (IdentityChanged, true, true, false),
        ] {
            let mut holds = Holds::default();
            holds.set(code, true, Time::UNIX_EPOCH);
            assert_eq!(holds.standing().capabilities, Capabilities { sell: sells, payouts: false }, "{code}");
            assert_eq!((holds.is_merchant(), holds.shut_out()), (is_merchant, shuts_out), "{code}");
            holds.set(code, false, Time::UNIX_EPOCH);
            assert_eq!(holds.standing().capabilities, Capabilities { sell: true, payouts: true }, "{code}");
        }
    }
}
