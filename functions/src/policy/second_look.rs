use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Error,
    auth::Reviewer,
    domain::{
        audit::AuditAction,
        field::Text,
        id::ApplicationId,
        parse::{Field, Invalid},
        policy::{Ruling, Run, SecondLook},
        refusal::{ErrorCode, Refusal},
        signature::Signature,
    },
    http::{Body, Cx, Path, Reply},
    input, route,
};

route! {
    name: "second-look", path: "/platform/signups/{id}/second-look", size: Standard, needs: [Read, Put, Count, Delete, Check];
    POST record -> [200], "Say whether a rule's approval, drawn for a second look, was right";
}

input! {
    struct Look {
        /// Disagreeing changes nothing by itself: suspend the business, or ask it for more.
        agrees: bool,
        /// Required to disagree.
        reason: Option<Text>,
    }
}

/// What the operator's rules made of a case.
#[derive(Serialize, JsonSchema)]
pub struct CasePolicy {
    #[serde(flatten)]
    run: Run,
    /// The latest run since that one approved the case or passed its stages, or since staff approved it.
    later: Option<Run>,
    /// Null unless the approval was drawn for one.
    second_look: Option<SecondLook>,
}

impl CasePolicy {
    pub fn of(Ruling { review, mut later, second_look, .. }: Ruling) -> Option<Self> {
        Some(Self { run: review.or_else(|| later.take())?, later, second_look })
    }
}

async fn record(
    cx: Cx,
    staff: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Body(Look { agrees, reason }): Body<Look>,
) -> Reply<SecondLook> {
    let reason = match reason {
        Some(reason) => reason,
        None if agrees => Text::parse("The approval was right.").map_err(Error::internal)?,
        None => return Err(Refusal::invalid("reason", Invalid::new("required", "is required to disagree")).into()),
    };
    let waiting = cx.store().ruling(id).await?.and_then(|ruling| Some((ruling.waiting_since()?, ruling)));
    let none = || ErrorCode::INVALID_TRANSITION.because("This case is not waiting for a second look.");
    let ((since, before), mut tx) = (waiting.ok_or_else(none)?, cx.tx());
    let look = SecondLook { since, agrees: Some(agrees), by: Some(Signature::new(&staff.user, &reason, tx.now)) };
    tx.save_ruling(Some(&before), &Ruling { second_look: Some(look.clone()), ..before.edit() });
    tx.audit(id, &staff.actor(), AuditAction::SecondLook, json!({ "agrees": agrees, "reason": reason }));
    cx.commit(tx, look).await
}
