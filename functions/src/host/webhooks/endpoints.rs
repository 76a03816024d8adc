use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        field::Line,
        host::webhook::{Endpoint, EndpointId, MOST_ENDPOINTS, Topic},
        refusal::ErrorCode,
    },
    function::Secret,
    http::{Body, Cx, Listing, Page, Paged, Query, Reply},
    input,
    input::Unchecked,
    route,
};

use super::{WebhookEndpoint, checked_url, distinct, signature, trail};

route! {
    name: "webhook-endpoints", path: "/admin/webhooks", size: Standard, needs: [Put, Secret(WebhookKeys)];
    GET list -> [200], "The endpoints that events are sent to";
    POST create -> [201], "Add an endpoint. Its signing secret is shown this once";
}

input! {
    struct NewEndpoint {
        /// HTTPS, on the public internet.
        url: Unchecked,
        description: Option<Line>,
        /// Every event, unless given.
        topics: Option<Vec<Topic>>,
    }
}

async fn list(cx: Cx, _: Admin, Query(Paged(window, _)): Query<Paged>) -> Listing<WebhookEndpoint> {
    let mut all = cx.store().endpoints().await?.map(|all| all.value.endpoints).unwrap_or_default();
    all.sort_by_key(|endpoint| endpoint.id);
    let total = all.len() as u64;
    Ok(Page::new(window.cut(all, false, |endpoint| endpoint.id.to_string()).map(|it| (&it).into()), &window, total))
}

async fn create(cx: Cx, admin: Admin, Body(new): Body<NewEndpoint>) -> Reply<WebhookEndpoint> {
    let url = checked_url(&cx, &new.url)?;
    let before = cx.store().endpoints().await?;
    let (mut all, mut tx) = (before.as_ref().map(|all| all.edit()).unwrap_or_default(), cx.tx());
    if all.endpoints.len() >= MOST_ENDPOINTS {
        return Err(ErrorCode::LIMIT_REACHED
            .because(format!("There can be at most {MOST_ENDPOINTS} endpoints."))
            .into());
    }

    let secret = signature::new_secret();
    let endpoint = Endpoint {
        id: EndpointId::generate(tx.now),
        url: url.to_string(),
        description: new.description,
        topics: distinct(&new.topics.unwrap_or_default()),
        enabled: true,
        secret: cx.seal(Secret::WebhookKeys, &secret).await?,
        retired_secret: None,
        created_at: tx.now,
    };
    all.endpoints.push(endpoint.clone());
    tx.save(before.as_ref(), &all);
    // The host alone is recorded, as a path or query can be a credential.
    tx.audit(trail(), &admin.actor(), AuditAction::EndpointAdded, json!({ "id": endpoint.id, "host": url.host_str() }));
    cx.commit_once(tx, WebhookEndpoint { secret: Some(secret), ..(&endpoint).into() }, (&endpoint).into()).await
}
