//! The review steps that only a live business takes.

use chrono::NaiveDate;
use schemars::SchemaGenerator;
use serde_json::{Value, json};
use shared::{
    Result,
    domain::{
        Time,
        application::evidence::KycReview,
        audit::AuditAction,
        field::{Date, Line, Text},
        wizard::Request,
    },
    input,
    input::{AtLeastOne, Input, Instant, Reader},
    mail::{Mail, Notice},
};

use crate::review::desk::Desk;

#[derive(Clone, Copy)]
pub enum Deadline {
    At(Time),
    EndOf(NaiveDate),
}

impl Input for Deadline {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        match value.as_str().is_some_and(|text| text.contains(':')) {
            true => Instant::read(value, at).map(|instant| Self::At(instant.0)),
            false => Date::read(value, at).map(|date| Self::EndOf(date.day())),
        }
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({
            "type": "string",
            "description": "An instant, or a date, which lasts until that day ends where the business is.",
            "examples": ["2030-01-31", "2030-01-31T17:00:00Z"],
        })
    }
}

input! {
    pub struct MoveDeadlineStep {
        deadline: Deadline,
        /// Left out, it moves the deadline of every open request.
        fields: Option<AtLeastOne<Line>>,
        /// For the audit log.
        reason: Option<Text>,
    }

    pub struct WithdrawRequestStep {
        /// Left out, it withdraws every open request.
        fields: Option<AtLeastOne<Line>>,
        /// For the audit log.
        reason: Option<Text>,
    }
}

fn paths(fields: Option<AtLeastOne<Line>>) -> Vec<String> {
    fields.into_iter().flat_map(|fields| fields.0).map(|field| field.to_string()).collect()
}

impl Desk<'_> {
    pub fn ask_live(&mut self, requests: Vec<Request>, deadline: Option<Deadline>) -> Result<()> {
        let deadline = match deadline {
            Some(deadline) => self.instant(deadline),
            None => {
                let usual = self.tx.now + self.cx.settings().time_to_answer()?;
                self.application.zone().end_of(self.application.today(usual))
            }
        };
        let data = json!({ "items": requests, "deadline": deadline });
        self.application.ask_live(requests, deadline, self.tx.now)?;
        self.record_and_tell(AuditAction::InformationRequested, data);
        Ok(())
    }

    pub fn move_deadline(&mut self, step: MoveDeadlineStep) -> Result<()> {
        let deadline = self.instant(step.deadline);
        let fields = self.application.move_deadline(&paths(step.fields), deadline, self.tx.now)?;
        let data = json!({ "fields": fields, "deadline": deadline, "reason": step.reason });
        self.record_and_tell(AuditAction::DeadlineMoved, data);
        Ok(())
    }

    pub fn withdraw_request(&mut self, step: WithdrawRequestStep) -> Result<()> {
        let withdrawn = self.application.withdraw_requests(&paths(step.fields), self.tx.now)?;
        let fields: Vec<&String> = withdrawn.iter().map(|ask| &ask.request.field).collect();
        self.record_and_tell(AuditAction::RequestWithdrawn, json!({ "fields": fields, "reason": step.reason }));
        let notice = Notice::Withdrawn { is_all: self.application.upkeep.open_asks().next().is_none() };
        self.tx.mail_applicant(&self.application, Mail::Upkeep { company: self.application.company(), notice });
        Ok(())
    }

    pub async fn decide_proposal(&mut self, review: KycReview, deadline: Option<Deadline>) -> Result<()> {
        let deadline = deadline.map(|deadline| self.instant(deadline));
        let store = self.cx.store();
        self.application = store.decide_proposal(&mut self.tx, self.before, review, deadline, &self.staff.user).await?;
        Ok(())
    }

    fn instant(&self, deadline: Deadline) -> Time {
        match deadline {
            Deadline::At(instant) => instant,
            Deadline::EndOf(day) => self.application.zone().end_of(day),
        }
    }

    fn record_and_tell(&mut self, action: AuditAction, data: Value) {
        self.record(action, data);
        self.tx.tell_owners(&self.application);
    }
}
