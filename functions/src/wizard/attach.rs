use chrono::Duration;
use serde_json::json;
use shared::{
    domain::{
        audit::AuditAction,
        field::Line,
        refusal::Refusal,
        wizard::{Edit, Typed},
    },
    http::{Body, Cx, Reply},
    input,
    input::Whole,
    route,
    store::throttle::Limit,
};

use super::{applicant::Applicant, upload::slot, view::ApplicationView};

route! {
    name: "application-attach", path: "/application/documents", size: Large, needs: [Read, Save, KeepUploads];
    POST attach -> [200], "Check an uploaded file and attach it, in place of any before it";
}

/// A replaced document is kept as evidence, so what one account can store has to be bounded.
const MOST_DOCUMENTS_A_DAY: u32 = 100;

input! {
    struct Attach {
        field: Line,
        /// From `POST /application/uploads`.
        key: Line,
        /// The name to download it under.
        file_name: Option<Line>,
        version: Option<Whole>,
    }
}

async fn attach(cx: Cx, person: Applicant, Body(body): Body<Attach>) -> Reply<ApplicationView> {
    let before = person.application_to_change(&cx, body.field.as_str()).await?;
    let slot = slot(&before, body.field.as_str(), cx.now())?;
    let (mut application, mut tx) = (before.edit(), cx.tx());
    let whose = person.whose();
    cx.store()
        .spend(&mut tx, &Limit { what: "document", whose, most: MOST_DOCUMENTS_A_DAY, window: Duration::days(1) })
        .await?;
    let kept = cx.files().keep(&slot, body.key.as_str(), body.file_name.as_ref().map(Line::as_str)).await?;
    let document = kept.map_err(|why| Refusal::invalid("key", why))?;

    let data = json!({ "field": body.field, "document_id": document.id, "sha256": document.sha256 });
    let edit = Edit { path: body.field.to_string(), value: Typed::File(document) };
    if application.attach(edit, body.version.map(|version| version.0), tx.now)? {
        tx.save_application(Some(&before), &application);
        tx.audit(application.id, &person.actor(), AuditAction::DocumentUploaded, data);
    }
    cx.commit(tx, person.view(&application, cx.now())).await
}
