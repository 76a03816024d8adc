use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Admin,
    domain::{
        Time,
        host::webhook::{Attempt, Delivery, DeliveryStatus, EndpointId},
        id::MessageId,
    },
    http::{Cx, Listing, Page, Paged, Path, Query},
    route,
};

route! {
    name: "webhook-deliveries", path: "/admin/webhooks/{id}/deliveries", size: Standard, needs: [Query];
    GET list -> [200], "An endpoint's deliveries of the last 30 days, newest first";
}

#[derive(Serialize, JsonSchema)]
pub(super) struct WebhookDelivery {
    /// The `webhook-id` header.
    id: MessageId,
    event_type: String,
    /// The body, as it was sent.
    payload: String,
    status: DeliveryStatus,
    attempts: Vec<Attempt>,
    next_attempt_at: Option<Time>,
    created_at: Time,
}

impl From<Delivery> for WebhookDelivery {
    fn from(Delivery { id, event_type, payload, status, attempts, due_at, created_at, .. }: Delivery) -> Self {
        Self { id, event_type, payload, status, attempts, next_attempt_at: due_at, created_at }
    }
}

async fn list(
    cx: Cx,
    _: Admin,
    Path((id,)): Path<(EndpointId,)>,
    Query(Paged(window, _)): Query<Paged>,
) -> Listing<WebhookDelivery> {
    super::locate(&cx, id).await?;
    let (mut deliveries, total) = cx.store().deliveries(id, &window).await?;
    cx.store().complete_payloads(&mut deliveries.entries).await?;
    Ok(Page::new(deliveries.map(Into::into), &window, total))
}
