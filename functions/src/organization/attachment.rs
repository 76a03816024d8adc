use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    domain::{Time, audit::AuditAction, id::DocumentId, lifecycle::Reference, role::Permission},
    files::DOWNLOAD_LIFE,
    http::{Cx, Path, Reply},
    route,
    tenancy::Insider,
};

route! {
    name: "organization-attachment", path: "/organizations/{organization_id}/attachments/{attachment_id}", size: Standard,
    needs: [Read, Put, GetObjects("documents/")];
    GET download -> [200], "A URL that downloads an attachment. Asking for it is audited";
}

#[derive(Serialize, JsonSchema)]
struct AttachmentLink {
    url: String,
    expires_at: Time,
}

async fn download(cx: Cx, insider: Insider, Path((_, id)): Path<(Reference, DocumentId)>) -> Reply<AttachmentLink> {
    insider.check(Permission::ViewAllData)?;
    let organization = insider.organization.id;
    let document = cx.store().attachments(organization, &[id]).await?.pop();
    let url = cx.files().document_url(&document.ok_or_else(|| insider.missing("attachment"))?).await?;
    let mut tx = cx.tx();
    tx.audit(organization, &insider.actor(), AuditAction::AttachmentDownloaded, json!({ "attachment_id": id }));
    cx.commit(tx, AttachmentLink { url, expires_at: cx.now() + DOWNLOAD_LIFE }).await
}
