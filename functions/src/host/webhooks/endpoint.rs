use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        field::Line,
        host::webhook::{EndpointId, Topic},
    },
    function::Secret,
    http::{Body, Cx, Done, Path, Reply},
    input,
    input::{Patch, Unchecked},
    route,
};

use super::{WebhookEndpoint, checked_url, distinct, locate, signature, trail};

route! {
    name: "webhook-endpoint", path: "/admin/webhooks/{id}", size: Standard, needs: [Put, Secret(WebhookKeys)];
    PATCH update -> [200], "Change an endpoint, pause it or rotate its secret";
    DELETE remove -> [200], "Remove an endpoint";
}

input! {
    struct Changes {
        url: Option<Unchecked>,
        description: Patch<Line>,
        topics: Option<Vec<Topic>>,
        /// A paused endpoint gets no new events, and its retries stop.
        enabled: Option<bool>,
        /// Makes a new secret. Deliveries carry the old one's signature too for 24 hours.
        rotate_secret: Option<bool>,
    }
}

async fn update(
    cx: Cx,
    admin: Admin,
    Path((id,)): Path<(EndpointId,)>,
    Body(changes): Body<Changes>,
) -> Reply<WebhookEndpoint> {
    let (before, place) = locate(&cx, id).await?;
    let url = changes.url.map(|url| checked_url(&cx, &url)).transpose()?;
    let secret = (changes.rotate_secret == Some(true)).then(signature::new_secret);

    let (mut all, mut tx) = (before.edit(), cx.tx());
    let endpoint = &mut all.endpoints[place];
    if let Some(url) = &url {
        endpoint.url = url.to_string();
    }
    if let Some(topics) = changes.topics {
        endpoint.topics = distinct(&topics);
    }
    if let Some(secret) = &secret {
        endpoint.rotate(cx.seal(Secret::WebhookKeys, secret).await?, tx.now);
    }
    changes.description.apply(&mut endpoint.description);
    endpoint.enabled = changes.enabled.unwrap_or(endpoint.enabled);

    let host = url.as_ref().and_then(|url| url.host_str());
    let data = json!({ "id": id, "host": host, "enabled": endpoint.enabled, "secret_rotated": secret.is_some() });
    let (reply, replayed) = (WebhookEndpoint { secret, ..(&*endpoint).into() }, (&*endpoint).into());
    tx.replace(&before, &all);
    tx.audit(trail(), &admin.actor(), AuditAction::EndpointChanged, data);
    cx.commit_once(tx, reply, replayed).await
}

async fn remove(cx: Cx, admin: Admin, Path((id,)): Path<(EndpointId,)>) -> Reply<Done> {
    let (before, place) = locate(&cx, id).await?;
    let (mut all, mut tx) = (before.edit(), cx.tx());
    all.endpoints.remove(place);
    tx.replace(&before, &all);
    tx.audit(trail(), &admin.actor(), AuditAction::EndpointRemoved, json!({ "id": id }));
    cx.commit(tx, Done {}).await
}
