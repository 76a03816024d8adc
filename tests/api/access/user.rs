use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/admin/users", For::Admin),
        row("GET", "/admin/users/{id}", For::Admin).at("/admin/users/{user}"),
        row("PATCH", "/admin/users/{id}/{action}", For::Admin).at("/admin/users/{user}/approve"),
        row("GET", "/admin/invites", For::Admin),
        row("POST", "/admin/invites", For::Admin).body(json!({ "email": "colleague@platform.example" })),
        row("DELETE", "/admin/invites/{id}", For::Admin),
    ]
}
