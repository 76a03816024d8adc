//! Automatic checks: the workers that answer them, and the routes that set them up, answer them and run them again.

pub mod again;
pub mod answer;
mod ask;
pub mod checker;
mod look_up;
pub mod pdf_reader;
pub mod pdf_text;
pub mod settings;

use serde_json::json;
use shared::{
    App, Result,
    domain::{
        audit::AuditAction,
        checks::{CaseChecks, CheckRequestId, CheckResult, Verdict},
        field::Text,
        id::ApplicationId,
    },
    input,
    store::{Stored, Tx, audit::Actor, retry},
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![again::function(), answer::function(), checker::function(), pdf_reader::function(), settings::function()]
}

input! {
    /// What the operator's server says, at once or later.
    struct OwnAnswer {
        result: CheckResult,
        reason: Option<Text>,
    }
}

impl OwnAnswer {
    fn verdict(&self) -> Verdict {
        self.result.because(self.reason.as_ref().map_or("The check's server gave no reason.", Text::as_str))
    }
}

/// Writes an answer. One from outside has an actor, and goes into the audit trail.
fn record(tx: &mut Tx, before: &Stored<CaseChecks>, code: &str, verdict: Verdict, by: Option<&Actor>) -> CaseChecks {
    let (mut checks, result) = (before.edit(), verdict.result);
    checks.answer(code, verdict, tx.now);
    if let Some(actor) = by.filter(|_| checks != before.value) {
        tx.audit(checks.application, actor, AuditAction::CheckAnswered, json!({ "code": code, "result": result }));
    }
    tx.save_checks(Some(before), &checks);
    checks
}

/// Answers a request that still waits. A lost race is retried here, so that the work behind the verdict is not done again.
async fn settle(
    app: &App,
    id: ApplicationId,
    request: CheckRequestId,
    verdict: &Verdict,
    by: Option<&Actor>,
) -> Result<()> {
    retry(|| async {
        let Some(before) = app.store().stored_checks(id).await? else { return Ok(()) };
        let Some(requested) = before.awaiting(request) else { return Ok(()) };
        let mut tx = app.tx();
        record(&mut tx, &before, &requested.check.code, verdict.clone(), by);
        app.store().commit(tx).await
    })
    .await
}
