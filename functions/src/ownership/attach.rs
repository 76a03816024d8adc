use chrono::Duration;
use serde_json::json;
use shared::{
    domain::{
        audit::AuditAction,
        field::Line,
        refusal::Refusal,
        wizard::{Edit, Typed},
    },
    http::{Answer, Anyone, Body, Cx, Reply},
    input, route,
    store::throttle::Limit,
};

use super::visit::{OwnerForm, Visit};
use crate::wizard::upload::slot;

route! {
    name: "owner-attach", path: "/owner-links/{token}/documents", size: Large, needs: [Read, Save, KeepUploads];
    POST attach -> [200] Unkeyed, "Check your uploaded identity document and attach it";
}

/// For all of a case's links together.
const MOST_DOCUMENTS_A_DAY: u32 = 60;

input! {
    struct OwnerDocument {
        /// Such as `id_document`.
        field: Line,
        /// From `POST /owner-links/{token}/uploads`.
        key: Line,
        file_name: Option<Line>,
    }
}

async fn attach(cx: Cx, _: Anyone, Body(body): Body<OwnerDocument>) -> Reply<OwnerForm> {
    let (mut visit, mut tx) = (Visit::of(&cx).await?, cx.tx());
    let (id, field) = (visit.before.id, visit.field(body.field.as_str()));
    let slot = slot(&visit.application, &field, tx.now)?;
    let limit =
        Limit { what: "owner_document", whose: id.to_string(), most: MOST_DOCUMENTS_A_DAY, window: Duration::days(1) };
    cx.store().spend(&mut tx, &limit).await?;
    let kept = cx.files().keep(&slot, body.key.as_str(), body.file_name.as_ref().map(Line::as_str)).await?;
    let document = kept.map_err(|why| Refusal::invalid("key", why))?;

    let data = json!({ "field": field, "document_id": document.id, "sha256": document.sha256 });
    if !visit.application.attach(Edit { path: field, value: Typed::File(document) }, None, tx.now)? {
        // The same file again takes no more room, so it does not count.
        return Ok(Answer::new(visit.form(cx.now())));
    }
    tx.save_application(Some(&visit.before), &visit.application);
    tx.audit(id, &Visit::actor(), AuditAction::DocumentUploaded, data);
    cx.commit(tx, visit.form(cx.now())).await
}
