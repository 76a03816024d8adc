use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        host::webhook::{Delivery, EndpointId},
        id::MessageId,
        refusal::{ErrorCode, Refusal},
    },
    http::{Cx, Path, Reply},
    route,
    store::keys,
};

use super::{deliveries::WebhookDelivery, locate, trail};

route! {
    name: "webhook-resend", path: "/admin/webhooks/{id}/deliveries/{delivery_id}/resend", size: Standard, needs: [Put];
    POST resend -> [202], "Send a delivery again, under the same id";
}

async fn resend(cx: Cx, admin: Admin, Path((endpoint, id)): Path<(EndpointId, MessageId)>) -> Reply<WebhookDelivery> {
    let (all, place) = locate(&cx, endpoint).await?;
    let before = cx.store().get::<Delivery>(keys::host::delivery(endpoint, id)).await?;
    let before = before.ok_or_else(|| Refusal::not_found("delivery"))?;
    if !all.endpoints[place].enabled {
        return Err(ErrorCode::INVALID_TRANSITION.because("The endpoint is paused. Enable it first.").into());
    }

    let (mut delivery, mut tx) = (Delivery { failures: 0, ..before.edit() }, cx.tx());
    tx.attempt_delivery(Some(&before), &mut delivery);
    tx.audit(trail(), &admin.actor(), AuditAction::DeliveryResent, json!({ "id": endpoint, "delivery_id": id }));
    cx.store().complete_payloads(std::slice::from_mut(&mut delivery)).await?;
    cx.commit(tx, delivery.into()).await
}
