use super::*;

pub fn rows() -> Vec<Row> {
    let retention = "/platform/signups/{application}/retention";
    vec![
        row("POST", "/platform/signups/{id}/erase", For::Admin)
            .at("/platform/signups/{application}/erase")
            .body(json!({ "reason": "Asked for." })),
        row("GET", "/platform/signups/{id}/retention", For::Staff).at(retention),
        row("PUT", "/platform/signups/{id}/retention", For::Admin).at(retention),
        row("POST", "/platform/signups/{id}/retention", For::Admin).at(retention),
        row("GET", "/me/account", For::SignedIn),
        row("DELETE", "/me/account", For::SignedIn).refusals_only(),
        row("GET", "/me/reminders", For::SignedIn),
        row("PUT", "/me/reminders", For::Anyone),
    ]
}
