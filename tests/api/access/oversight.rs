use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/platform/alerts", For::Staff),
        row("GET", "/admin/policy", For::Admin),
        row("PUT", "/admin/policy", For::Admin),
        row("POST", "/admin/policy/trial", For::Admin),
        row("POST", "/platform/signups/{id}/second-look", For::Staff).at("/platform/signups/{application}/second-look"),
        row("GET", "/platform/signups/{id}/trust", For::Staff).at("/platform/signups/{application}/trust"),
        row("POST", "/platform/signups/{id}/trust/{action}", For::Staff)
            .at("/platform/signups/{application}/trust/endorse_approval"),
        row("GET", "/platform/signups/{id}/standing", For::Staff).at("/platform/signups/{application}/standing"),
        row("POST", "/platform/signups/{id}/standing", For::Staff).at("/platform/signups/{application}/standing"),
    ]
}
