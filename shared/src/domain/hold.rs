//! The holds on a business, and what they leave it able to do. Nothing else decides whether it sells or is paid.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Time;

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
            ScreeningReview | UnderReview | DocumentsUnverified | FeesUnassigned | IdentityChanged => {
                &[Capability::Payouts]
            }
        }
    }
}

/// Each hold that applies, and since when.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Holds(BTreeMap<HoldCode, Time>);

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
        self.0.contains_key(&code)
    }

    /// A hold that already applies keeps its date.
    pub fn set(&mut self, code: HoldCode, applies: bool, since: Time) {
        if applies {
            self.0.entry(code).or_insert(since);
        } else {
            self.0.remove(&code);
        }
    }

    pub fn allow(&self, capability: Capability) -> bool {
        self.0.keys().all(|code| !code.blocks().contains(&capability))
    }

    pub fn standing(&self) -> Standing {
        let hold = |(&code, &since): (&HoldCode, &Time)| Hold {
            code,
            blocks: code.blocks().to_vec(),
            since,
            reason: None,
            next_step: None,
        };
        let capabilities =
            Capabilities { sell: self.allow(Capability::Sell), payouts: self.allow(Capability::Payouts) };
        Standing { capabilities, holds: self.0.iter().map(hold).collect() }
    }

    pub fn is_reviewed(&self) -> bool {
        !self.has(HoldCode::NotReviewed)
    }

    /// It sells, or would but for its owner's pause.
    pub fn is_merchant(&self) -> bool {
        self.0.keys().all(|code| *code == HoldCode::Paused || !code.blocks().contains(&Capability::Sell))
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
