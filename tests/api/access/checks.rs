use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/admin/checks", For::Admin),
        row("PUT", "/admin/checks", For::Admin),
        row("GET", "/platform/signups/{id}/checks", For::Staff).at("/platform/signups/{application}/checks"),
        row("POST", "/host/applications/{id}/checks/{code}", For::Host)
            .at("/host/applications/{application}/checks/registry"),
        row("POST", "/platform/signups/{id}/checks", For::Staff).at("/platform/signups/{application}/checks"),
    ]
}
