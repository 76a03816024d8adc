use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        host::api_key::{ApiKey, ApiKeyId},
        refusal::Refusal,
    },
    http::{Cx, Path, Reply},
    route,
    store::keys,
};

use super::{ApiKeyDetail, trail};

route! {
    name: "api-key", path: "/admin/api-keys/{id}", size: Standard, needs: [Put];
    DELETE revoke -> [200], "Revoke an API key, from the next request on";
}

async fn revoke(cx: Cx, admin: Admin, Path((id,)): Path<(ApiKeyId,)>) -> Reply<ApiKeyDetail> {
    let before =
        cx.store().get::<ApiKey>(keys::host::api_key(id)).await?.ok_or_else(|| Refusal::not_found("API key"))?;
    let (mut key, mut tx) = (before.edit(), cx.tx());
    if key.revoked_at.is_none() {
        key.revoked_at = Some(tx.now);
        tx.replace(&before, &key);
        tx.audit(trail(), &admin.actor(), AuditAction::ApiKeyRevoked, json!({ "id": id }));
    }
    cx.commit(tx, key.into()).await
}
