use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        event::{Event, TestedEndpoint},
        host::webhook::{Delivery, EndpointId},
        id::MessageId,
        refusal::ErrorCode,
    },
    http::{Cx, Path, Reply},
    route,
    store::outbox::Published,
};

use super::{deliveries::WebhookDelivery, locate, trail};

route! {
    name: "webhook-test", path: "/admin/webhooks/{id}/test", size: Standard, needs: [Put, Count];
    POST send -> [202], "Send this endpoint a test event, whatever its topics";
}

async fn send(cx: Cx, admin: Admin, Path((endpoint_id,)): Path<(EndpointId,)>) -> Reply<WebhookDelivery> {
    let (all, place) = locate(&cx, endpoint_id).await?;
    if !all.endpoints[place].enabled {
        return Err(ErrorCode::INVALID_TRANSITION.because("The endpoint is paused. Enable it first.").into());
    }
    let (event, mut tx) = (Event::Test(TestedEndpoint { endpoint_id }), cx.tx());
    let payload = Published { kind: event.kind(), timestamp: tx.now, data: serde_json::to_value(&event)? };
    let id = MessageId::generate(tx.now);
    let mut delivery = Delivery::new(endpoint_id, id, event.kind(), serde_json::to_string(&payload)?, tx.now);
    tx.attempt_delivery(None, &mut delivery);
    tx.audit(trail(), &admin.actor(), AuditAction::TestEventSent, json!({ "id": endpoint_id, "delivery_id": id }));
    cx.commit(tx, delivery.into()).await
}
