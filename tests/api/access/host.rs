use super::*;

const MERCHANT: &str = "/host/organizations/{organization}/merchants/{merchant}";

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
        row("GET", "/host/applications/{id}", For::Host).at("/host/applications/{application}"),
        row("PATCH", "/host/applications/{id}", For::Host).at("/host/applications/{application}"),
        row("GET", "/host/organizations/{id}", For::Host).at("/host/organizations/{organization}"),
        row("GET", "/host/organizations/{id}/members/{user_id}", For::Host)
            .at("/host/organizations/{organization}/members/{user}"),
        row("GET", "/host/organizations/{id}/merchants/{merchant_id}", For::Host).at(MERCHANT),
        row("PATCH", "/host/organizations/{id}/merchants/{merchant_id}", For::Host).at(MERCHANT),
        row("GET", "/platform/exports/signups", For::Staff),
        row("POST", "/organizations/{organization_id}/merchant-imports", For::RolesOrStaff(OWNER)),
    ]
}
