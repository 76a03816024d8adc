use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/admin/api-keys", For::Admin),
        row("POST", "/admin/api-keys", For::Admin),
        row("DELETE", "/admin/api-keys/{id}", For::Admin),
        row("GET", "/admin/webhooks", For::Admin),
        row("POST", "/admin/webhooks", For::Admin),
        row("PATCH", "/admin/webhooks/{id}", For::Admin),
        row("DELETE", "/admin/webhooks/{id}", For::Admin),
        row("GET", "/admin/webhooks/{id}/deliveries", For::Admin),
        row("POST", "/admin/webhooks/{id}/deliveries/{delivery_id}/resend", For::Admin),
    ]
}
