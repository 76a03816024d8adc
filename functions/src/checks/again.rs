use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Reviewer,
    domain::{audit::AuditAction, checks::Check, id::ApplicationId, refusal::ErrorCode},
    http::{Answer, Cx, Path, Reply},
    route,
};

route! {
    name: "case-checks", path: "/platform/signups/{id}/checks", size: Standard, needs: [Read, Put, Check];
    GET read -> [200], "A case's checks alone, to see whether an awaited one has answered";
    POST run -> [200], "Run again the checks that gave no result, and those that were added since";
}

#[derive(Serialize, JsonSchema)]
struct ChecksRun {
    checks: Vec<Check>,
}

async fn read(cx: Cx, staff: Reviewer, _: Path<(ApplicationId,)>) -> Reply<ChecksRun> {
    Ok(Answer::new(ChecksRun { checks: cx.store().checks(&cx.tx(), &staff.case).await?.all() }))
}

async fn run(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<ChecksRun> {
    if !staff.case.is_screened() {
        let why = format!("Checks run on a case that has been handed in. Its status is {}.", staff.case.status);
        return Err(ErrorCode::INVALID_TRANSITION.because(why).into());
    }
    let mut tx = cx.tx();
    tx.check_again(&staff.case);
    tx.audit(id, &staff.actor(), AuditAction::ChecksRequested, json!({}));
    cx.store().follow_through(&mut tx).await?;
    let checks = cx.store().checks(&tx, &staff.case).await?.all();
    cx.commit(tx, ChecksRun { checks }).await
}
