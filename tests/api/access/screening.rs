use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/platform/screening/lists", For::Staff),
        row("GET", "/platform/screening/official-lists", For::Staff),
        row("PUT", "/platform/screening/lists/{name}", For::Admin).at("/platform/screening/lists/own"),
        row("DELETE", "/platform/screening/lists/{name}", For::Admin).at("/platform/screening/lists/own"),
        row("GET", "/platform/screening/lists/{name}/upload", For::Admin),
        row("POST", "/platform/screening/lists/{name}/upload", For::Admin),
        row("GET", "/platform/signups/{id}/hits", For::Staff).at("/platform/signups/{application}/hits"),
        row("POST", "/platform/signups/{id}/hits", For::Staff).at("/platform/signups/{application}/hits"),
        row("POST", "/platform/signups/{id}/hits/{hit_id}/{action}", For::Staff)
            .at("/platform/signups/{application}/hits/{hit}/clear"),
    ]
}
