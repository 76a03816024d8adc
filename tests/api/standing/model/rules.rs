//! The model: one business with two merchants, and one list. It shares no code with the product.

use super::asked::{Asked, Upkeep};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Origin {
    Signup,
    Wizard,
    Account,
    Finix,
    Staff,
    SelfMade,
}

/// A place where a live business has a name. Each has one name of its own that the list may hold.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Slot {
    Organization,
    Branch,
    Owner,
    RequestedHolder,
}

impl Slot {
    pub const ALL: [Self; 4] = [Self::Organization, Self::Branch, Self::Owner, Self::RequestedHolder];
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lifecycle {
    Active,
    Paused,
    Closed,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Action {
    // The owner
    Rename(Slot, bool),
    SetTaxCode(usize, usize),
    MakeHeadquarter(usize),
    HandOver,
    Become(Lifecycle),
    Apply,
    // Staff
    Approve,
    VerifyDocuments,
    AssignFees,
    AcceptIdentity,
    Suspend(bool),
    LegalHold(bool),
    Erase,
    DecideHit(Slot, bool),
    // Either
    KeepUp(Upkeep),
    // Everyone else
    ApproveByRule,
    FinixStops(bool),
    List(Slot, bool),
    ListIsSanctions(bool),
    Report,
    PassAMonth,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Hit {
    Open,
    Confirmed,
    Cleared,
}

#[derive(Clone)]
pub struct Model {
    origin: Origin,
    pub has_case: bool,
    is_approved: bool,
    /// Staff have recorded a step on it.
    is_with_staff: bool,
    is_suspended: bool,
    is_stopped: bool,
    pub is_held: bool,
    lifecycle: Lifecycle,
    lacks_documents: bool,
    lacks_fees: bool,
    headquarter: usize,
    tax_codes: [Option<usize>; 2],
    reviewed: (usize, Option<usize>),
    has_lost_reviewed_owner: bool,
    pub asked: Asked,
    bears: [bool; 4],
    pub listed: [bool; 4],
    pub hits: [Option<Hit>; 4],
    is_sanctions: bool,
    is_stale: bool,
}

impl Model {
    pub fn new(origin: Origin) -> Self {
        let tax_code = matches!(origin, Origin::Signup | Origin::Wizard).then_some(0);
        Self {
            origin,
            has_case: origin != Origin::SelfMade,
            is_approved: !matches!(origin, Origin::Staff | Origin::SelfMade),
            is_with_staff: false,
            is_suspended: false,
            is_stopped: false,
            is_held: false,
            lifecycle: Lifecycle::Active,
            lacks_documents: origin == Origin::Signup,
            lacks_fees: origin == Origin::Signup,
            headquarter: 0,
            tax_codes: [tax_code, None],
            reviewed: (0, tax_code),
            has_lost_reviewed_owner: false,
            asked: Asked::default(),
            bears: [false; 4],
            listed: [true; 4],
            hits: [None; 4],
            is_sanctions: true,
            is_stale: false,
        }
    }

    fn has(&self, hit: Hit) -> bool {
        self.hits.contains(&Some(hit))
    }

    fn has_changed_identity(&self) -> bool {
        let (headquarter, tax_code) = self.reviewed;
        let has_other_code = tax_code.is_some() && tax_code != self.tax_codes[self.headquarter];
        self.is_approved && (headquarter != self.headquarter || has_other_code || self.has_lost_reviewed_owner)
    }

    /// In the order in which the API gives them.
    pub fn holds(&self) -> Vec<&'static str> {
        let holds = [
            ("not_reviewed", !self.is_approved),
            ("suspended", self.is_suspended),
            ("provider_stopped", self.is_stopped),
            ("paused", self.lifecycle == Lifecycle::Paused),
            ("closed", self.lifecycle == Lifecycle::Closed),
            ("sanctions_match", self.is_sanctions && self.has(Hit::Confirmed)),
            ("screening_review", self.is_sanctions && self.is_approved && self.has(Hit::Open)),
            ("documents_unverified", self.lacks_documents),
            ("fees_unassigned", self.lacks_fees),
            ("identity_changed", self.has_changed_identity()),
            ("requirements_past_due", self.asked.is_late()),
        ];
        holds.into_iter().filter_map(|(code, applies)| applies.then_some(code)).collect()
    }

    /// Whether it would sell if its owner had not paused it.
    pub fn is_merchant(&self) -> bool {
        let is_stopped = self.is_stopped || self.asked.stops_sales();
        self.is_approved && !self.is_shut() && !is_stopped && self.lifecycle != Lifecycle::Closed
    }

    pub fn sells(&self) -> bool {
        self.is_merchant() && self.lifecycle == Lifecycle::Active
    }

    fn is_shut(&self) -> bool {
        self.is_suspended || (self.is_sanctions && self.has(Hit::Confirmed))
    }

    /// Gives whether the system must allow the action, or `None` where it has no meaning and is left out.
    pub fn apply(&mut self, action: Action) -> Option<bool> {
        let mut next = self.clone();
        let is_allowed = next.attempt(action)?;
        if is_allowed {
            next.look_again();
            *self = next;
        }
        // Even an approval that screening stops has passed `kyc_review` on its way.
        self.is_with_staff |= action == Action::Approve && self.origin == Origin::SelfMade;
        Some(is_allowed)
    }

    fn attempt(&mut self, action: Action) -> Option<bool> {
        let only_if = |applies: bool| applies.then_some(());
        let may_edit = !self.is_shut() && self.lifecycle != Lifecycle::Closed;
        let is_live = self.is_approved && !self.is_suspended && !self.is_stopped;
        let has_hits = self.has(Hit::Open) || self.has(Hit::Confirmed);
        Some(match action {
            Action::Rename(slot, bears) => {
                // An applicant's name stays in the answers as the contact's, which the model does not follow.
                only_if(self.bears[slot as usize] != bears && (slot != Slot::Owner || self.has_case))?;
                self.bears[slot as usize] = bears;
                slot == Slot::Owner || (may_edit && (slot != Slot::RequestedHolder || is_live))
            }
            Action::SetTaxCode(merchant, number) => {
                self.tax_codes[merchant] = Some(number);
                may_edit
            }
            Action::MakeHeadquarter(merchant) => {
                only_if(std::mem::replace(&mut self.headquarter, merchant) != merchant)?;
                may_edit
            }
            Action::HandOver => {
                // The request of an owner who has gone ends with them.
                (self.bears[Slot::Owner as usize], self.bears[Slot::RequestedHolder as usize]) = (false, false);
                self.has_lost_reviewed_owner = true;
                may_edit
            }
            Action::Become(lifecycle) => {
                only_if(std::mem::replace(&mut self.lifecycle, lifecycle) != lifecycle)?;
                !self.is_shut() && (may_edit || lifecycle != Lifecycle::Paused)
            }
            Action::Apply => {
                only_if(!self.has_case)?;
                (self.has_case, self.has_lost_reviewed_owner) = (true, false);
                may_edit
            }
            Action::Approve | Action::ApproveByRule => {
                only_if(self.has_case && !self.is_approved)?;
                let answered = (self.origin == Origin::SelfMade).then_some(0);
                self.tax_codes[self.headquarter] = self.tax_codes[self.headquarter].or(answered);
                (self.is_approved, self.reviewed) = (true, (self.headquarter, answered));
                !has_hits && !self.is_stale && (action == Action::Approve || (self.is_sanctions && !self.is_with_staff))
            }
            Action::VerifyDocuments => {
                only_if(std::mem::take(&mut self.lacks_documents) && !self.asked.is_sent())?;
                may_edit
            }
            Action::AssignFees => {
                only_if(std::mem::take(&mut self.lacks_fees))?;
                is_live
            }
            Action::AcceptIdentity => {
                only_if(self.has_changed_identity())?;
                (self.reviewed, self.has_lost_reviewed_owner) =
                    ((self.headquarter, self.tax_codes[self.headquarter]), false);
                !self.is_stale
            }
            Action::Suspend(suspends) => {
                only_if(self.has_case && std::mem::replace(&mut self.is_suspended, suspends) != suspends)?;
                // A stop by Finix outlasts the reinstatement, which then lets nothing sell.
                self.is_approved && (suspends || self.is_stopped || !(self.is_sanctions && has_hits))
            }
            Action::LegalHold(holds) => {
                only_if(self.has_case && std::mem::replace(&mut self.is_held, holds) != holds)?;
                true
            }
            // No sequence lasts for years. Each ends with an erasure that is due.
            Action::Erase => only_if(self.has_case).map(|()| false)?,
            Action::DecideHit(slot, confirms) => {
                let decided = if confirms { Hit::Confirmed } else { Hit::Cleared };
                only_if(self.hits[slot as usize].replace(decided)? != decided)?;
                true
            }
            Action::KeepUp(action) => {
                only_if(self.is_approved)?;
                let can_propose = is_live && !self.is_shut() && self.origin != Origin::Finix;
                self.asked.attempt(action, is_live, can_propose)?
            }
            Action::FinixStops(stops) => {
                only_if(self.origin == Origin::Finix && std::mem::replace(&mut self.is_stopped, stops) != stops)?;
                true
            }
            Action::List(slot, is_listed) => {
                only_if(self.is_stale || self.listed[slot as usize] != is_listed)?;
                (self.listed[slot as usize], self.is_stale) = (is_listed, false);
                true
            }
            Action::ListIsSanctions(is_sanctions) => {
                only_if(std::mem::replace(&mut self.is_sanctions, is_sanctions) != is_sanctions)?;
                true
            }
            Action::Report => only_if(self.has_case).map(|()| true)?,
            Action::PassAMonth => {
                self.asked.pass(31);
                only_if(!std::mem::replace(&mut self.is_stale, true) || self.asked.is_open()).map(|()| true)?
            }
        })
    }

    /// Every live name is screened. A hit outlives a change of name, and lapses only when its entry goes.
    fn look_again(&mut self) {
        for slot in (0..4).filter(|slot| self.has_case && self.bears[*slot]) {
            self.hits[slot] = match (self.hits[slot], self.listed[slot]) {
                (None, true) => Some(Hit::Open),
                (Some(Hit::Open), false) => None,
                (hit, _) => hit,
            };
        }
        // The first value of what nobody reviewed holds nothing.
        if self.is_approved && self.reviewed == (self.headquarter, None) {
            self.reviewed.1 = self.tax_codes[self.headquarter];
        }
    }
}
