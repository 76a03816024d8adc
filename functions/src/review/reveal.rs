use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::{Reviewer, Staff},
    domain::{audit::AuditAction, field::Line, id::ApplicationId, parse::Invalid, refusal::Refusal},
    http::{Body, Cx, Path, Reply},
    input, route,
    store::throttle::Limit,
    vault::ExposeSecret,
};

// Unkeyed, because a replay would need the reply to be stored, and would show the value again unaudited.
route! {
    name: "case-reveal", path: "/platform/signups/{id}/reveal", size: Standard, needs: [Read, Put, Throttle, Secret(FieldKeys)];
    POST reveal -> [200] Unkeyed, "Show one masked answer in full, on the record";
}

/// Far above a reviewer's pace, and it keeps a stolen session from reading out the whole table.
const MOST_REVEALS_AN_HOUR: u32 = 120;

input! {
    struct Reveal {
        /// The path of a sensitive answer, such as `bank.account_number`.
        field: Line,
        /// Kept in the audit log.
        reason: Option<Line>,
    }
}

#[derive(Serialize, JsonSchema)]
struct Revealed {
    field: Line,
    value: String,
}

async fn reveal(
    cx: Cx,
    staff: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Body(body): Body<Reveal>,
) -> Reply<Revealed> {
    let application = &staff.case;
    let protected = application.as_sent().working_answers().secret(body.field.as_str()).cloned();
    let protected = protected.ok_or_else(|| {
        Refusal::invalid("field", Invalid::new("not_sensitive", "is not a masked answer of this case"))
    })?;

    let mut tx = cx.tx();
    cx.store().spend(&mut tx, &reveals_of(&staff)).await?;
    tx.audit(id, &staff.actor(), AuditAction::Revealed, json!({ "field": body.field, "reason": body.reason }));
    let value = cx.open(&protected.sealed).await?.expose_secret().to_owned();
    cx.commit(tx, Revealed { field: body.field, value }).await
}

/// One allowance for every route that reveals.
pub(crate) fn reveals_of(staff: &Staff) -> Limit {
    Limit { what: "reveal", whose: staff.user.id.to_string(), most: MOST_REVEALS_AN_HOUR, window: Duration::hours(1) }
}
