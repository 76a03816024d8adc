use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Newcomer,
    domain::{Time, id::DocumentId, refusal::Refusal, role::MerchantRole},
    files::DOWNLOAD_LIFE,
    http::{Cx, Path, Reply},
    route,
};

use super::find_application;

route! {
    name: "application-document", path: "/application/documents/{id}", size: Standard,
    needs: [Read, Put, GetObjects("documents/")];
    GET link -> [200], "A link to download one of your application's documents";
}

#[derive(Serialize, JsonSchema)]
struct DocumentLink {
    url: String,
    expires_at: Time,
}

async fn link(cx: Cx, person: Newcomer, Path((id,)): Path<(DocumentId,)>) -> Reply<DocumentLink> {
    let own = find_application(&cx, &person).await?.filter(|(_, role)| *role == MerchantRole::Owner);
    let (application, _) = own.ok_or_else(Refusal::forbidden)?;
    let answers = application.working_answers();
    let found = answers.documents().find(|(field, it)| it.id == id && !answers.is_private(field));
    let (_, document) = found.ok_or_else(Refusal::forbidden)?;
    let mut tx = cx.tx();
    cx.store().audit_viewing(&mut tx, application.id, &person.user, &[document]).await?;
    let link = DocumentLink { url: cx.files().document_url(document).await?, expires_at: tx.now + DOWNLOAD_LIFE };
    cx.commit(tx, link).await
}
