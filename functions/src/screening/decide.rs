use serde_json::json;
use shared::{
    auth::Reviewer,
    domain::{
        application::{Status, review::TERMINAL_STATE},
        audit::AuditAction,
        field::{Line, Text},
        id::ApplicationId,
        refusal::Refusal,
        screening::{HitStatus, Verdict},
        signature::{Duty, Signature},
    },
    http::{Body, Cx, Path, Reply},
    input, route,
    store::screening::ScreeningJob,
};

use super::hits::CaseHits;

route! {
    name: "hit-decision", path: "/platform/signups/{id}/hits/{hit_id}/{action}", size: Standard, needs: [Read, Query, Put, Count, Delete, Check];
    POST decide -> [200], "Clear or confirm a screening hit";
}

input! {
    struct HitDecision {
        reason: Text,
    }
}

async fn decide(
    cx: Cx,
    staff: Reviewer,
    Path((id, hit_id, verdict)): Path<(ApplicationId, Line, Verdict)>,
    Body(HitDecision { reason }): Body<HitDecision>,
) -> Reply<CaseHits> {
    let application = &staff.case;
    // A match on the rejected case of an organization still holds it, so that stays open to clearing.
    if application.status == Status::Rejected && application.provisioned.is_none() {
        return Err(TERMINAL_STATE.because("The application is already rejected.").into());
    }
    let (mut screened, mut tx) = (cx.store().screened(id).await?, cx.tx());
    let hit =
        screened.case.hits.iter_mut().find(|hit| hit.id == hit_id.as_str()).ok_or_else(|| Refusal::not_found("hit"))?;
    let needs_two = cx.settings().second_person_for()?.contains(&Duty::ClearHit);
    hit.decide(verdict, Signature::new(&staff.user, &reason, tx.now), needs_two)?;

    let action = match hit.status {
        HitStatus::Cleared => AuditAction::HitCleared,
        HitStatus::Confirmed => AuditAction::HitConfirmed,
        _ => AuditAction::HitClearingProposed,
    };
    let data = json!({ "hit_id": hit.id, "list": hit.list, "entry_id": hit.entry.id, "reason": reason });
    tx.audit(id, &staff.actor(), action, data);
    if screened.case.omitted > 0 {
        // A cleared hit makes room for one that was left out.
        screened.case.due.walk_again();
        tx.enqueue(ScreeningJob::Screen { application: id });
    }
    tx.save_screening(&mut screened, application);
    cx.commit(tx, CaseHits::of(&cx, application, screened).await?).await
}
