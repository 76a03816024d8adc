use std::collections::BTreeSet;

use serde_json::json;
use shared::{
    auth::Reviewer,
    domain::{
        application::{Status, review::TERMINAL_STATE},
        audit::AuditAction,
        field::{Line, Text},
        id::ApplicationId,
        parse::Invalid,
        refusal::Refusal,
        screening::{Hit, HitStatus, Verdict},
        signature::{Duty, Signature},
    },
    http::{Body, Cx, Path, Reply},
    input, route,
    store::screening::ScreeningJob,
};

use super::hits::CaseHits;

route! {
    name: "hit-decision", path: "/platform/signups/{id}/hits/{hit_id}/{action}", size: Standard, needs: [Read, Query, Put, Count, Delete, Check];
    POST decide -> [200], "Clear or confirm a screening hit, or several of one party";
}

/// Each takes an audit event, and a transaction holds a hundred items.
const MOST_AT_ONCE: usize = 50;

input! {
    struct HitDecision {
        reason: Text,
        /// The ids of further hits of the same party, which get the same decision. At most 50 hits in all.
        also: Option<Vec<Line>>,
    }
}

async fn decide(
    cx: Cx,
    staff: Reviewer,
    Path((id, hit_id, verdict)): Path<(ApplicationId, Line, Verdict)>,
    Body(HitDecision { reason, also }): Body<HitDecision>,
) -> Reply<CaseHits> {
    let application = &staff.case;
    // A match on the rejected case of an organization still holds it, so that stays open to clearing.
    if application.status == Status::Rejected && application.provisioned.is_none() {
        return Err(TERMINAL_STATE.because("The application is already rejected.").into());
    }
    let (mut screened, mut tx) = (cx.store().screened(id).await?, cx.tx());
    let hits = chosen(&mut screened.case.hits, [hit_id].into_iter().chain(also.into_iter().flatten()))?;
    let people = hits.iter().flat_map(|hit| &hit.decided_by).map(|first| first.id).chain([staff.user.id]).collect();
    let two = match cx.settings().second_person_for()?.contains(&Duty::ClearHit) {
        true => Some(cx.store().signers(&mut tx, application, people).await?),
        false => None,
    };
    for hit in hits {
        hit.decide(verdict, Signature::new(&staff.user, &reason, tx.now), two.as_ref())?;
        let action = match hit.status {
            HitStatus::Cleared => AuditAction::HitCleared,
            HitStatus::Confirmed => AuditAction::HitConfirmed,
            _ => AuditAction::HitClearingProposed,
        };
        let data = json!({ "hit_id": hit.id, "list": hit.list, "entry_id": hit.entry.id, "reason": reason });
        tx.audit(id, &staff.actor(), action, data);
    }
    if screened.case.omitted > 0 {
        // A cleared hit makes room for one that was left out.
        screened.case.due.walk_again();
        tx.enqueue(ScreeningJob::Screen { application: id });
    }
    tx.save_screening(&mut screened, application);
    cx.commit(tx, CaseHits::of(&cx, application, screened).await?).await
}

/// One reason can speak of only one party.
fn chosen(hits: &mut [Hit], ids: impl Iterator<Item = Line>) -> Result<Vec<&mut Hit>, Refusal> {
    let ids: BTreeSet<String> = ids.map(|id| id.as_str().to_owned()).collect();
    let chosen: Vec<_> = hits.iter_mut().filter(|hit| ids.contains(&hit.id)).collect();
    let refused = |code, why: String| Err(Refusal::invalid("also", Invalid::new(code, why)));
    if ids.len() > MOST_AT_ONCE {
        refused("too_many", format!("may bring the hits to at most {MOST_AT_ONCE}"))
    } else if chosen.len() < ids.len() {
        Err(Refusal::not_found("hit"))
    } else if chosen.iter().any(|hit| hit.party != chosen[0].party) {
        refused("other_party", "names a hit of another party; decide that with a reason of its own".to_owned())
    } else {
        Ok(chosen)
    }
}
