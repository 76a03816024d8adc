use serde_json::json;
use shared::{
    auth::Admin,
    crypto,
    domain::{
        audit::AuditAction,
        field::Name,
        host::api_key::{ApiKey, ApiKeyId, Scope},
    },
    http::{Body, Cx, Listing, Page, Paged, Query, Reply},
    input,
    input::AtLeastOne,
    route,
    store::{Index, Range, keys},
};

use super::{ApiKeyDetail, PREFIX, trail};

route! {
    name: "api-keys", path: "/admin/api-keys", size: Standard, needs: [Index, Put];
    GET list -> [200], "The host platform's API keys, newest first";
    POST create -> [201], "Make an API key. It is shown this once";
}

/// Only admins make keys, by hand, so the whole list is small.
const MOST_LISTED: usize = 1000;

input! {
    struct NewKey {
        name: Name,
        scopes: AtLeastOne<Scope>,
    }
}

async fn list(cx: Cx, _: Admin, Query(Paged(window, _)): Query<Paged>) -> Listing<ApiKeyDetail> {
    let all = cx
        .store()
        .list::<ApiKey>(Range::listed(Index::One, keys::host::API_KEY_LIST).descending(), MOST_LISTED)
        .await?;
    let total = all.len() as u64;
    Ok(Page::new(window.cut(all, true, |key| key.id.to_string()).map(|key| key.value.into()), &window, total))
}

async fn create(cx: Cx, admin: Admin, Body(new): Body<NewKey>) -> Reply<ApiKeyDetail> {
    let mut tx = cx.tx();
    let id = ApiKeyId::generate(tx.now);
    let secret = format!("{PREFIX}{id}_{}", crypto::random_token());
    let key = ApiKey {
        id,
        name: new.name,
        scopes: Scope::ALL.iter().copied().filter(|scope| new.scopes.0.contains(scope)).collect(),
        hash: crypto::sha256(&secret),
        created_by: admin.user.id,
        created_at: tx.now,
        revoked_at: None,
    };
    tx.create(&key);
    tx.audit(trail(), &admin.actor(), AuditAction::ApiKeyCreated, json!({ "id": id, "scopes": key.scopes }));
    cx.commit_once(tx, ApiKeyDetail { key: Some(secret), ..key.clone().into() }, key.into()).await
}
