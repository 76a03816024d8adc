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
        row("POST", "/admin/webhooks/{id}/test", For::Admin),
        row("GET", "/host/applications", For::Host),
        row("POST", "/host/applications", For::Host),
        row("POST", "/host/applications/{id}/links", For::Host).at("/host/applications/{application}/links"),
        row("GET", "/host/events", For::Host),
        row("GET", "/host/organizations", For::Host),
        row("GET", "/host/organizations/{id}/members", For::Host).at("/host/organizations/{organization}/members"),
        row("GET", "/host/organizations/{id}/payout-account", For::Host)
            .at("/host/organizations/{organization}/payout-account"),
        row("GET", "/hosted/links/{token}", For::Anyone),
        row("POST", "/hosted/links/{token}", For::Anyone),
        row("GET", "/hosted/session", For::Link),
        row("DELETE", "/hosted/session", For::Link).refusals_only(),
        row("POST", "/hosted/session/code", For::Link),
        row("PUT", "/hosted/session/code", For::Link),
        row("GET", "/host/organizations/{id}", For::Host).at("/host/organizations/{organization}"),
        row("GET", "/host/organizations/{id}/members/{user_id}", For::Host)
            .at("/host/organizations/{organization}/members/{user}"),
        row("GET", "/host/organizations/{id}/merchants/{merchant_id}", For::Host).at(MERCHANT),
        row("PATCH", "/host/organizations/{id}/merchants/{merchant_id}", For::Host).at(MERCHANT),
        row("GET", "/platform/exports/signups", For::Staff),
        row("POST", "/organizations/{organization_id}/merchant-imports", For::RolesOrStaff(OWNER)),
    ]
}
