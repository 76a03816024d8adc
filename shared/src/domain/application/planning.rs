//! What a live business will be asked with nobody asking: to renew a document, and to confirm its answers.

use chrono::{Datelike, Duration, Months};

use super::{
    Application, Origin, RiskLevel,
    upkeep::{Ask, AskCause},
};
use crate::domain::{
    Time,
    wizard::{Request, RequestCode, path},
};

/// The first reviews of the businesses that an upgrade finds are spread over this long.
const UPGRADE_SPREAD: Duration = Duration::days(90);
/// Registers print a date such as 9999-12-31 on a paper that never expires.
const LAST_YEAR: i32 = 2200;

/// The deployment's settings.
#[derive(Debug, Clone, Copy)]
pub struct Periods {
    /// Between reviews, for low, medium and high risk. Zero is never.
    pub review_months: [u32; 3],
    pub high_risk_score: u32,
    pub expiry_notice: Duration,
    /// What a business is given where nothing else sets a deadline.
    pub time_to_answer: Duration,
}

impl Application {
    /// Starts the clock of a business that an earlier release approved, on a day of its own after `now`.
    pub fn start_review_clock(&mut self, now: Time) {
        let minutes = self.id.0.random() % u128::from(UPGRADE_SPREAD.num_minutes().unsigned_abs());
        self.upkeep.review_clock.get_or_insert(now + Duration::minutes(minutes as i64));
    }

    /// An unrated business counts as of medium risk, unless its score is high. The provider reviews its own sellers.
    pub fn next_review(&self, periods: &Periods) -> Option<Time> {
        let [low, medium, high] = periods.review_months;
        let has_high_score = self.risk_score().is_some_and(|score| u32::from(score) >= periods.high_risk_score);
        let months = match self.risk_level {
            RiskLevel::Low => low,
            RiskLevel::High => high,
            RiskLevel::Unrated if has_high_score => high,
            RiskLevel::Unrated | RiskLevel::Medium => medium,
        };
        let clock = self.upkeep.review_clock.filter(|_| months > 0 && self.origin != Origin::Provider)?;
        clock.checked_add_months(Months::new(months))
    }

    /// Works out again the asks that have yet to open. None is planned while the owners could not answer it.
    pub fn plan(&mut self, periods: &Periods, is_dormant: bool, now: Time) {
        self.upkeep.catch_up(now);
        self.upkeep.asks.retain(Ask::is_open);
        let (expiries, zone) = (self.answers.expiries(), self.zone());
        self.upkeep.settled.retain(|expiry| expiries.contains(expiry));
        if is_dormant || self.has_proposal() {
            return;
        }
        let request = |field: &str, code, reason: &str| Request {
            field: field.to_owned(),
            code,
            reason: reason.to_owned(),
            label: None,
        };
        for expiry in expiries.into_iter().filter(|expiry| expiry.day.year() <= LAST_YEAR) {
            let is_asked = self.upkeep.asks.iter().any(|ask| ask.expiry.as_ref() == Some(&expiry));
            if is_asked || self.upkeep.settled.contains(&expiry) {
                continue;
            }
            let end = zone.end_of(expiry.day);
            // One that ran out while it waited for staff, or while the business was shut, is not late at once.
            let deadline = if end > now { end } else { now + periods.time_to_answer };
            let renewal = request(&expiry.document, RequestCode::Expired, "must be renewed, as the document expires");
            let from = (end - periods.expiry_notice).max(now);
            self.upkeep.asks.push(Ask::new(AskCause::Expiry, renewal, Some(expiry), from, deadline));
        }
        if let Some(due) = self.next_review(periods).filter(|_| !self.upkeep.is_asked_by(AskCause::PeriodicReview)) {
            let (from, code) = (due.max(now), RequestCode::InformationRequested);
            let review = request(path::ATTESTED, code, "must be given anew, once the answers are checked");
            self.upkeep.asks.push(Ask::new(
                AskCause::PeriodicReview,
                review,
                None,
                from,
                from + periods.time_to_answer,
            ));
        }
        self.upkeep.catch_up(now);
    }
}
