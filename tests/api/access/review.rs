use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/platform/signups", For::Staff),
        row("GET", "/platform/stages", For::Staff),
        row("GET", "/platform/work", For::Staff),
        row("POST", "/platform/work/next", For::Staff),
        row("GET", "/platform/charts", For::Staff),
        row("GET", "/platform/presets", For::Staff),
        row("PATCH", "/platform/presets", For::Admin),
        row("PUT", "/platform/signups/{id}/fees", For::Staff).at("/platform/signups/{application}/fees"),
        row("GET", "/platform/signups/{id}/timeline", For::Staff).at("/platform/signups/{application}/timeline"),
        row("GET", "/platform/signups/{id}", For::Staff).at("/platform/signups/{application}"),
        row("POST", "/platform/signups/{id}/{step}", For::Staff).at("/platform/signups/{application}/approve"),
        row("POST", "/platform/signups/{id}/contact", For::Staff).at("/platform/signups/{application}/contact"),
        row("POST", "/platform/signups/{id}/assign", For::Staff).at("/platform/signups/{application}/assign"),
        row("POST", "/platform/signups/{id}/resend-invite", For::Staff)
            .at("/platform/signups/{application}/resend-invite"),
        row("GET", "/platform/signups/{id}/contract/upload-url", For::Staff)
            .at("/platform/signups/{application}/contract/upload-url"),
        row("GET", "/platform/signups/{id}/upkeep", For::Staff).at("/platform/signups/{application}/upkeep"),
        row("GET", "/platform/signups/{id}/notes", For::Staff).at("/platform/signups/{application}/notes"),
        row("POST", "/platform/signups/{id}/notes", For::Staff)
            .at("/platform/signups/{application}/notes")
            .body(json!({ "text": "Seen." })),
        row("POST", "/platform/signups/{id}/reveal", For::Staff).at("/platform/signups/{application}/reveal"),
        row("POST", "/platform/tenants/provision", For::Staff),
        row("POST", "/platform/signups/{id}/export", For::Staff).at("/platform/signups/{application}/export"),
    ]
}
