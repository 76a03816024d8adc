//! What is kept about a business after its approval: what it is asked, what its owners propose, and what they were told.

use std::collections::{BTreeMap, BTreeSet};

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    alert::AlertKind,
    dues::Due,
    field::Text,
    hold::HoldCode,
    wizard::{Edits, Expiry, Request},
};

/// The reminder comes this long before a deadline, or halfway there if that is later.
const REMINDER_LEAD: Duration = Duration::days(7);

crate::choice! {
    /// Why a live business is asked for something.
    pub enum AskCause { Staff = "staff", Expiry = "expiry", PeriodicReview = "periodic_review" }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    Planned,
    Open,
    Late,
}

/// The last mail that the owners had about an ask.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Told {
    Nothing,
    Asked,
    Reminded,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ask {
    pub cause: AskCause,
    pub request: Request,
    /// Only a change after this version of the case meets it.
    pub version: u64,
    pub expiry: Option<Expiry>,
    pub due: Due,
    /// As of the last [`Upkeep::catch_up`].
    pub phase: Phase,
    pub told: Told,
}

impl Ask {
    pub fn new(cause: AskCause, request: Request, expiry: Option<Expiry>, from: Time, deadline: Time) -> Self {
        let fields = [request.field.clone()].into_iter().chain(expiry.iter().map(|it| it.field.clone())).collect();
        let due = Due { fields, from, deadline, answered_at: None };
        Self { cause, request, version: 0, expiry, due, phase: Phase::Planned, told: Told::Nothing }
    }

    pub fn is_open(&self) -> bool {
        self.phase != Phase::Planned
    }

    pub fn remind_at(&self) -> Time {
        self.due.deadline - REMINDER_LEAD.min((self.due.deadline - self.due.from) / 2)
    }

    /// Starts it again, so that the owners are told of it and reminded anew.
    pub fn renew(&mut self, deadline: Time, now: Time) {
        (self.due.from, self.due.deadline, self.told) = (now.min(deadline), deadline, Told::Nothing);
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Upkeep {
    /// Those that are open, and those that will open by themselves.
    pub asks: Vec<Ask>,
    pub edits: Option<Edits>,
    /// An owner has begun to report a change.
    pub is_changing: bool,
    /// Since when the edits have waited for staff.
    pub submitted_at: Option<Time>,
    /// Why staff refused the last submission, until the next.
    pub refusal: Option<Text>,
    /// The next periodic review is counted from here. A business that an earlier release approved has none at first.
    pub review_clock: Option<Time>,
    /// The expiry dates that staff have dealt with, which are not asked about again.
    pub settled: BTreeSet<Expiry>,
    /// The holds that the owners were last mailed about, each with whether it stopped sales.
    pub told_holds: BTreeMap<HoldCode, bool>,
    /// When its timer is set for.
    pub wake_at: Option<Time>,
}

impl Upkeep {
    pub fn is_blank(&self) -> bool {
        *self == Self::default()
    }

    /// Takes in the time that has passed. Every read of a case does this, so nothing waits for a sweep.
    pub fn catch_up(&mut self, now: Time) {
        for ask in &mut self.asks {
            ask.phase = match ask.due.is_late(now) {
                true => Phase::Late,
                false if ask.due.from <= now || ask.is_open() => Phase::Open,
                false => Phase::Planned,
            };
        }
    }

    pub fn open_asks(&self) -> impl Iterator<Item = &Ask> {
        self.asks.iter().filter(|ask| ask.is_open())
    }

    pub fn is_asked_by(&self, cause: AskCause) -> bool {
        self.open_asks().any(|ask| ask.cause == cause)
    }

    /// Whether anything is asked or being changed, submitted or not.
    pub fn is_open(&self) -> bool {
        self.is_changing || self.open_asks().next().is_some()
    }

    pub fn dues(&self) -> Vec<Due> {
        self.asks.iter().map(|ask| ask.due.clone()).collect()
    }

    /// What waits for staff, and since when.
    pub fn waiting(&self) -> Option<(AlertKind, Time)> {
        let kind = match self.open_asks().next() {
            _ if self.is_asked_by(AskCause::PeriodicReview) => AlertKind::PeriodicReview,
            Some(_) => AlertKind::Answer,
            None => AlertKind::Proposal,
        };
        self.submitted_at.map(|since| (kind, since))
    }

    /// Ends the open asks that `ends` picks, and gives them.
    pub(super) fn close(&mut self, ends: impl Fn(&Ask) -> bool, now: Time) -> Vec<Ask> {
        let closed: Vec<Ask> = self.asks.extract_if(.., |ask| ask.is_open() && ends(ask)).collect();
        self.settled.extend(closed.iter().filter_map(|ask| ask.expiry.clone()));
        if closed.iter().any(|ask| ask.cause == AskCause::PeriodicReview) {
            self.review_clock = Some(now);
        }
        closed
    }

    pub(super) fn drop_edits(&mut self) {
        (self.edits, self.is_changing, self.submitted_at) = (None, false, None);
    }
}
