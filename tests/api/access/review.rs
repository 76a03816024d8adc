use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/platform/signups", For::Staff),
        row("GET", "/platform/signups/{id}", For::Staff).at("/platform/signups/{application}"),
        row("POST", "/platform/signups/{id}/{step}", For::Staff).at("/platform/signups/{application}/approve"),
        row("POST", "/platform/signups/{id}/assign", For::Staff).at("/platform/signups/{application}/assign"),
        row("POST", "/platform/signups/{id}/resend-invite", For::Staff)
            .at("/platform/signups/{application}/resend-invite"),
        row("GET", "/platform/signups/{id}/contract/upload-url", For::Staff)
            .at("/platform/signups/{application}/contract/upload-url"),
        row("POST", "/platform/tenants/provision", For::Staff),
    ]
}
