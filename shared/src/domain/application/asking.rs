//! Staff's questions to a live business, which goes on trading until a deadline passes.

use super::{
    Application,
    desk::ReviewStep,
    upkeep::{Ask, AskCause},
};
use crate::domain::{
    Time,
    parse::Invalid,
    refusal::{Problems, Refusal},
    wizard::{Request, is_fixed},
};

const LONGEST_WAIT: chrono::Duration = chrono::Duration::days(100 * 365);

pub(super) fn check_deadline(deadline: Time, now: Time) -> Result<(), Refusal> {
    let why = match deadline - now {
        wait if wait <= chrono::Duration::zero() => Invalid::new("in_the_past", "must be in the future"),
        wait if wait > LONGEST_WAIT => Invalid::new("out_of_range", "must be within 100 years"),
        _ => return Ok(()),
    };
    Err(Refusal::invalid("deadline", why))
}

impl Application {
    /// Asking about a field again replaces the earlier request. What was submitted goes back to the owners as it is.
    pub fn ask_live(&mut self, requests: Vec<Request>, deadline: Time, now: Time) -> Result<(), Refusal> {
        self.check_takes(ReviewStep::RequestInfo)?;
        check_deadline(deadline, now)?;
        let mut problems = Problems::default();
        for (index, _) in requests.iter().enumerate().filter(|(_, request)| is_fixed(&request.field)) {
            let why = "cannot be changed by an answer: the country stays, and the owner requests a new payout account";
            problems.add(&format!("items.{index}.field"), Invalid::new("not_changeable", why));
        }
        problems.into_result()?;
        self.reopened_answers().ask(requests.clone(), self.revision)?;

        self.revision += 1;
        self.upkeep.submitted_at = None;
        for ask in &mut self.upkeep.asks {
            // An answer that came in time cannot be sent again until the new question is answered too.
            if ask.due.binding_deadline().is_none() {
                ask.due.deadline = ask.due.deadline.max(deadline);
            }
            ask.due.answered_at = None;
        }
        for request in requests {
            let earlier = self.upkeep.asks.extract_if(.., |ask| ask.is_open() && ask.request.field == request.field);
            let expiry = earlier.filter_map(|ask| ask.expiry).last();
            let ask = Ask::new(AskCause::Staff, request, expiry, now, deadline);
            self.upkeep.asks.push(Ask { version: self.revision, ..ask });
        }
        self.upkeep.catch_up(now);
        Ok(())
    }

    /// Gives the fields whose deadline moved: those named, or all that are asked.
    pub fn move_deadline(&mut self, fields: &[String], deadline: Time, now: Time) -> Result<Vec<String>, Refusal> {
        self.check_takes(ReviewStep::MoveDeadline)?;
        check_deadline(deadline, now)?;
        self.check_asked(fields)?;
        let mut moved = Vec::new();
        for ask in self.upkeep.asks.iter_mut().filter(|ask| ask.is_open() && is_among(ask, fields)) {
            ask.renew(deadline, now);
            moved.push(ask.request.field.clone());
        }
        self.upkeep.catch_up(now);
        self.revision += 1;
        Ok(moved)
    }

    /// Gives the requests that were withdrawn: those about the fields named, or all. Their answers go with them.
    pub fn withdraw_requests(&mut self, fields: &[String], now: Time) -> Result<Vec<Ask>, Refusal> {
        self.check_takes(ReviewStep::WithdrawRequest)?;
        self.check_asked(fields)?;
        let upkeep = &mut self.upkeep;
        let withdrawn = upkeep.close(|ask| is_among(ask, fields), now);
        if !upkeep.is_open() {
            upkeep.drop_edits();
        }
        // What was submitted is whole and checked, and half of it might not be.
        let is_loose = !upkeep.is_changing && upkeep.submitted_at.is_none();
        if let Some(edits) = upkeep.edits.as_mut().filter(|_| is_loose) {
            withdrawn.iter().flat_map(|ask| &ask.due.fields).for_each(|field| edits.forget(field));
        }
        self.revision += 1;
        Ok(withdrawn)
    }

    fn check_asked(&self, fields: &[String]) -> Result<(), Refusal> {
        let mut problems = Problems::default();
        for (index, field) in fields.iter().enumerate() {
            if !self.upkeep.open_asks().any(|ask| ask.due.fields.contains(field)) {
                problems.add(&format!("fields.{index}"), Invalid::new("not_requested", "is not asked for at present"));
            }
        }
        problems.into_result()
    }
}

fn is_among(ask: &Ask, fields: &[String]) -> bool {
    fields.is_empty() || ask.due.fields.iter().any(|field| fields.contains(field))
}
