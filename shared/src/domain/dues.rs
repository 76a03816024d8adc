//! What a live business has to give, and by when. Its hold follows from these times alone, so it needs no sweep.

use chrono::Duration;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Time;

/// How long a missed deadline holds payouts alone, before it stops sales too.
pub const SALES_GRACE: Duration = Duration::days(30);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Due {
    pub fields: Vec<String>,
    /// It is asked for from then on.
    pub from: Time,
    pub deadline: Time,
    pub answered_at: Option<Time>,
}

impl Due {
    /// The deadline, unless an answer that came before it waits for staff.
    pub fn binding_deadline(&self) -> Option<Time> {
        self.answered_at.is_none_or(|at| at >= self.deadline).then_some(self.deadline)
    }

    pub fn is_late(&self, now: Time) -> bool {
        self.binding_deadline().is_some_and(|deadline| deadline <= now)
    }
}

/// What a business has still to give, by field. It holds no answer and nobody's words.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "BusinessRequirements")]
pub struct Owed {
    /// What its owners have yet to submit.
    pub currently_due: Vec<String>,
    /// What missed its deadline, and has not been verified since.
    pub past_due: Vec<String>,
    /// What has been submitted, and waits for staff.
    pub pending_verification: Vec<String>,
    /// The earliest deadline that has not been met.
    pub current_deadline: Option<Time>,
}

impl Owed {
    pub fn of(dues: &[Due], now: Time) -> Self {
        let open = || dues.iter().filter(move |due| due.from <= now);
        let fields =
            |wanted: &dyn Fn(&Due) -> bool| distinct(open().filter(|due| wanted(due)).flat_map(|it| &it.fields));
        Self {
            currently_due: fields(&|due| due.answered_at.is_none()),
            past_due: fields(&|due| due.is_late(now)),
            pending_verification: fields(&|due| due.answered_at.is_some()),
            current_deadline: open().filter_map(Due::binding_deadline).min(),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The deadline that was missed first.
    pub fn late_since(&self) -> Option<Time> {
        self.current_deadline.filter(|_| !self.past_due.is_empty())
    }
}

/// Each field once, in the order given.
pub fn distinct<'f>(fields: impl IntoIterator<Item = &'f String>) -> Vec<String> {
    let mut kept: Vec<String> = Vec::new();
    for field in fields {
        if !kept.contains(field) {
            kept.push(field.clone());
        }
    }
    kept
}
