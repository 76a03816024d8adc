use serde_json::json;
use shared::{
    auth::Account,
    domain::{account::session::Session, audit::AuditAction, id::SessionId, refusal::Refusal},
    http::{Cx, Done, Path, Reply},
    route,
    store::keys,
};

route! {
    name: "session", path: "/auth/sessions/{id}", size: Standard, needs: [Put, Delete];
    DELETE end -> [200], "End one of the caller's sessions";
}

async fn end(cx: Cx, account: Account, Path((id,)): Path<(SessionId,)>) -> Reply<Done> {
    let session = cx.store().get::<Session>(keys::account::session(account.user.id, id)).await?;
    let mut tx = cx.tx();
    tx.delete(&session.ok_or_else(|| Refusal::not_found("session of yours"))?);
    tx.audit_own(account.user.id, AuditAction::SessionRevoked, json!({ "session_id": id }));
    cx.commit(tx, Done {}).await
}
