//! A live business's answers to questions, its changes and its periodic reviews. Each is a proposal until staff accept it.

use std::borrow::Cow;

use chrono::NaiveDate;

use super::{
    Application, Origin, Status,
    asking::check_deadline,
    upkeep::{Ask, AskCause, Phase},
};
use crate::domain::{
    Time,
    dues::{Owed, distinct},
    field::Text,
    parse::Invalid,
    refusal::{ErrorCode, Refusal},
    wizard::{Answers, Change, Form, Opening, Request, RequestCode, Requirements, path},
    zone::Zone,
};

impl Application {
    pub fn zone(&self) -> Zone {
        self.answers.zone().or_else(|| Some(Zone::of(self.known_country()?, None))).unwrap_or(Zone::UTC)
    }

    /// The day where the business is.
    pub fn today(&self, now: Time) -> NaiveDate {
        self.zone().local(now).date()
    }

    /// Whether a live business is asked for something or is changing its answers.
    pub fn is_in_upkeep(&self) -> bool {
        self.is_live() && self.upkeep.is_open()
    }

    pub fn has_proposal(&self) -> bool {
        self.is_live() && self.upkeep.submitted_at.is_some()
    }

    /// The answers as the wizard has them. A live business's have its owners' edits over those that are in force.
    pub fn working_answers(&self) -> Cow<'_, Answers> {
        if self.is_in_upkeep() { Cow::Owned(self.reopened_answers()) } else { self.current_answers() }
    }

    /// The case without what a live business has typed and not yet submitted, as staff and the host see it.
    pub fn as_sent(&self) -> Cow<'_, Self> {
        if !self.is_in_upkeep() || self.has_proposal() {
            return Cow::Borrowed(self);
        }
        let mut sent = self.clone();
        sent.upkeep.drop_edits();
        Cow::Owned(sent)
    }

    /// What the host is told is left.
    pub fn owed(&self, now: Time) -> Owed {
        let Requirements { currently_due, past_due, pending_verification, current_deadline, .. } =
            self.as_sent().requirements(self.today(now));
        Owed { currently_due, past_due, pending_verification, current_deadline }
    }

    pub(super) fn reopened_answers(&self) -> Answers {
        let upkeep = &self.upkeep;
        let is_whole = upkeep.is_changing || upkeep.is_asked_by(AskCause::PeriodicReview);
        let each_field = |ask: &Ask| -> Vec<(Request, u64)> {
            let request = |field: &String| Request { field: field.clone(), ..ask.request.clone() };
            ask.due.fields.iter().map(|field| (request(field), ask.version)).collect()
        };
        let asked = upkeep.open_asks().filter(|ask| ask.cause != AskCause::PeriodicReview).flat_map(each_field);
        let opening = if is_whole { Opening::Whole } else { Opening::Asked };
        self.current_answers().with_edits(upkeep.edits.as_ref(), self.revision, opening, asked.collect())
    }

    pub(super) fn keep_edits(&mut self, working: Answers) {
        self.upkeep.edits = Some(working.edits_over(&self.current_answers()));
        self.revision += 1;
    }

    /// Adds the deadlines, and what waits for staff.
    pub(super) fn add_upkeep(&self, left: &mut Requirements) {
        if !self.is_in_upkeep() {
            return;
        }
        let asks = || self.upkeep.open_asks();
        left.current_deadline = asks().filter_map(|ask| ask.due.binding_deadline()).min();
        left.past_due = distinct(asks().filter(|ask| ask.phase == Phase::Late).flat_map(|ask| &ask.due.fields));
        if self.has_proposal() {
            let asked: Vec<String> = asks().flat_map(|ask| ask.due.fields.clone()).collect();
            let changed: Vec<String> = self.proposed_changes().into_iter().map(|change| change.field).collect();
            left.pending_verification = distinct(asked.iter().chain(&changed).chain(&left.pending_verification));
        }
        // Nobody wrote these reasons, so a page gives them in its own language.
        for error in left.errors.iter_mut().filter(|error| error.code == RequestCode::Expired.as_str()) {
            if asks().any(|ask| ask.cause == AskCause::Expiry && ask.due.fields.contains(&error.field)) {
                error.code = "renewal_due";
            }
        }
    }

    pub fn proposed_changes(&self) -> Vec<Change> {
        let working = self.reopened_answers();
        working.changes(&Form::of(&working))
    }

    /// The payment provider holds the answers of a business that it approved, and takes its changes.
    pub fn can_start_change(&self) -> bool {
        let is_trading = self.is_live() && self.status == Status::Approved && self.origin != Origin::Provider;
        is_trading && !self.upkeep.is_changing && !self.has_proposal()
    }

    /// Opens every answer that a live business may change. Gives false if they were open already.
    pub fn start_change(&mut self) -> Result<bool, Refusal> {
        if self.upkeep.is_changing && !self.has_proposal() {
            return Ok(false);
        }
        if !self.can_start_change() {
            return Err(ErrorCode::INVALID_TRANSITION.because(match self.origin {
                _ if self.has_proposal() => "Our team has yet to decide on what you last sent.",
                Origin::Provider => "The payment provider holds this business's details, and takes changes to them.",
                _ => "Only an approved business that is not suspended can report a change.",
            }));
        }
        self.upkeep.is_changing = true;
        self.revision += 1;
        Ok(true)
    }

    /// An answer to a request cannot be taken back once it is sent, as its deadline rests on it.
    pub fn can_discard_change(&self) -> bool {
        self.upkeep.is_changing && !(self.has_proposal() && self.upkeep.open_asks().next().is_some())
    }

    pub fn discard_change(&mut self) -> Result<(), Refusal> {
        if !self.can_discard_change() {
            return Err(ErrorCode::INVALID_TRANSITION.because("There is no change of yours to take back."));
        }
        self.upkeep.drop_edits();
        self.revision += 1;
        Ok(())
    }

    pub(super) fn submit_proposal(&mut self, now: Time) -> Result<(), Refusal> {
        let mut working = self.reopened_answers();
        working.freeze(self.today(now), self.revision + 1, now)?;
        let mut sent = self.clone();
        sent.keep_edits(working);
        if sent.upkeep.open_asks().next().is_none() && sent.proposed_changes().is_empty() {
            let why = Invalid::new("nothing_changed", "must come with a change: every answer is as it was");
            return Err(Refusal::invalid(path::ATTESTED, why));
        }
        sent.upkeep.asks.retain(Ask::is_open);
        sent.upkeep.asks.iter_mut().for_each(|ask| ask.due.answered_at = Some(now));
        (sent.upkeep.submitted_at, sent.upkeep.refusal) = (Some(now), None);
        *self = sent;
        Ok(())
    }

    /// Puts what was submitted in force, and ends all that it answers.
    pub fn accept_proposal(&mut self, now: Time) {
        let answers = self.reopened_answers().into_settled();
        self.upkeep.close(|_| true, now);
        self.upkeep.drop_edits();
        self.take_answers(answers);
    }

    /// Drops what was submitted. What was asked is due again, by `deadline` or else as before.
    pub fn refuse_proposal(&mut self, reason: Option<Text>, deadline: Option<Time>, now: Time) -> Result<(), Refusal> {
        deadline.map_or(Ok(()), |deadline| check_deadline(deadline, now))?;
        for ask in self.upkeep.asks.iter_mut().filter(|ask| ask.is_open()) {
            // The time that an answer spent waiting for staff does not count toward the stop of sales.
            let old = ask.due.binding_deadline().unwrap_or(ask.due.deadline.max(now));
            ask.due.answered_at = None;
            ask.renew(deadline.unwrap_or(old), now);
        }
        self.upkeep.drop_edits();
        self.upkeep.refusal = reason;
        self.upkeep.catch_up(now);
        self.revision += 1;
        Ok(())
    }
}
