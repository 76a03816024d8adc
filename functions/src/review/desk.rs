//! What each step does to a case: decide, ask for information, unlock, rate, suspend and reinstate.

use serde_json::json;
use shared::{
    Result,
    auth::Staff,
    domain::{
        application::{Application, RiskLevel, review::Decision},
        audit::AuditAction,
        field::{Line, Text},
        hold::HoldCode,
        parse::Invalid,
        refusal::Refusal,
        wizard::{Request, RequestCode},
    },
    http::Cx,
    input,
    input::{AtLeastOne, Patch, Whole},
    mail::{Mail, RequestedItem},
    store::{Stored, Tx},
};

use crate::upkeep::steps::Deadline;

input! {
    pub struct RequestInfoStep {
        items: AtLeastOne<RequestItem>,
        /// For a live business only. Left out, it is the deployment's usual time to answer.
        deadline: Option<Deadline>,
    }

    pub struct RequestItem {
        /// A field's path, a group such as `business.address`, or `documents.<name>` for a further document.
        field: Line,
        /// The applicant is told this.
        reason: Text,
        code: Option<RequestCode>,
        /// What to call a further document.
        label: Option<Line>,
    }

    pub struct RiskStep {
        /// Left out, it stays.
        risk_level: Option<RiskLevel>,
        /// Null goes back to the screening step's score.
        risk_score: Patch<Whole<0, 100>>,
    }

    pub struct SuspendStep {
        /// The owner is told this.
        reason: Text,
    }

    pub struct Remark {
        /// For the audit log.
        reason: Option<Text>,
    }
}

/// One member of staff, acting once on one case.
pub struct Desk<'a> {
    pub cx: &'a Cx,
    pub staff: &'a Staff,
    pub before: &'a Stored<Application>,
    pub tx: Tx,
    pub application: Application,
}

impl Desk<'_> {
    pub async fn decide(&mut self, decision: Decision) -> Result<()> {
        self.application = self.cx.store().decide(&mut self.tx, self.before, decision, &self.staff.user).await?;
        Ok(())
    }

    pub fn request_info(&mut self, step: RequestInfoStep) -> Result<()> {
        let request = |item: RequestItem| Request {
            field: item.field.to_string(),
            code: item.code.unwrap_or_default(),
            reason: item.reason.to_string(),
            label: item.label.map(|label| label.to_string()),
        };
        let requests: Vec<Request> = step.items.0.into_iter().map(request).collect();
        if self.application.is_live() {
            return self.ask_live(requests, step.deadline);
        }
        let data = json!({ "items": requests });
        self.application.request_information(requests, self.tx.now)?;
        if step.deadline.is_some() {
            let why = Invalid::new("not_live", "applies only to a business that is approved");
            return Err(Refusal::invalid("deadline", why).into());
        }
        self.record(AuditAction::InformationRequested, data);

        let answers = &self.application.answers;
        let errors = self.application.requirements(self.application.today(self.tx.now)).errors.into_iter();
        let items = errors.map(|it| RequestedItem { field: answers.title(&it.field), reason: it.reason }).collect();
        let url = self.cx.settings().link("/onboarding")?;
        self.mail(Mail::InformationRequested { company: self.application.company(), items, url });
        Ok(())
    }

    pub fn unlock(&mut self, remark: Remark) -> Result<()> {
        self.application.unlock(self.tx.now)?;
        self.record(AuditAction::Unlocked, json!({ "reason": remark.reason }));
        let url = self.cx.settings().link("/onboarding")?;
        self.mail(Mail::ApplicationUnlocked { company: self.application.company(), url });
        Ok(())
    }

    pub fn rate(&mut self, step: RiskStep) -> Result<()> {
        let level = step.risk_level.unwrap_or(self.application.risk_level);
        let mut score = self.application.rated_score.map(|score| Whole(score.into()));
        step.risk_score.apply(&mut score);
        self.application.rate(level, score.map(|score| score.0 as u8))?;
        self.record(
            AuditAction::RiskRated,
            json!({ "risk_level": level, "risk_score": self.application.risk_score() }),
        );
        Ok(())
    }

    pub fn suspend(&mut self, SuspendStep { reason }: SuspendStep) -> Result<()> {
        self.application.suspend(reason.clone(), self.tx.now)?;
        self.record(AuditAction::Suspended, json!({ "reason": reason }));
        self.mail(Mail::Suspended { company: self.application.company(), reason: reason.to_string() });
        Ok(())
    }

    pub async fn reinstate(&mut self, remark: Remark) -> Result<()> {
        let organization = match self.application.organization() {
            Some(id) => self.cx.store().organization(id).await?,
            None => None,
        };
        organization.iter().for_each(|organization| self.tx.unchanged(organization));
        let is_stopped = organization.is_some_and(|it| it.holds().has(HoldCode::ProviderStopped));
        self.application.reinstate(is_stopped, self.tx.now)?;
        self.record(AuditAction::Reinstated, json!({ "reason": remark.reason }));
        if !is_stopped {
            self.mail(Mail::Reinstated { company: self.application.company() });
        }
        Ok(())
    }

    pub fn record(&mut self, action: AuditAction, data: serde_json::Value) {
        self.tx.audit(self.application.id, &self.staff.actor(), action, data);
        self.tx.save_application(Some(self.before), &self.application);
    }

    fn mail(&mut self, mail: Mail) {
        self.tx.mail_applicant(&self.application, mail);
    }
}
