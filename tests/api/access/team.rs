use super::*;

pub fn rows() -> Vec<Row> {
    let invite = |role: &str| json!({ "email": format!("invited-{role}@acme.example"), "role": role });
    vec![
        row("GET", "/invites/{token}", For::Anyone),
        row("POST", "/invites/{token}/accept", For::Anyone),
        row("GET", "/organizations/{organization_id}/permissions", For::RolesOrStaff(EVERY_ROLE)),
        row("PATCH", "/organizations/{organization_id}/permissions", For::Roles(OWNER))
            .body(json!({ "staff_can_refund": true })),
        row("GET", "/organizations/{organization_id}/members", For::RolesOrStaff(MANAGERS)),
        row("GET", "/organizations/{organization_id}/members/{user_id}", For::RolesOrStaff(MANAGERS)),
        // The member in these two is the owner, whom a manager may not touch.
        row("PATCH", "/organizations/{organization_id}/members/{user_id}", For::Roles(OWNER)),
        row("DELETE", "/organizations/{organization_id}/members/{user_id}", For::Roles(OWNER)),
        row("GET", "/organizations/{organization_id}/invites", For::RolesOrStaff(MANAGERS)),
        row("POST", "/organizations/{organization_id}/invites", For::Roles(MANAGERS)).body(invite("staff")),
        row("POST", "/organizations/{organization_id}/invites", For::Roles(OWNER)).body(invite("owner")),
        row("POST", "/organizations/{organization_id}/invites/{invite_id}", For::RolesOrStaff(MANAGERS))
            .refusals_only(),
        row("DELETE", "/organizations/{organization_id}/invites/{invite_id}", For::Roles(MANAGERS)).refusals_only(),
    ]
}
