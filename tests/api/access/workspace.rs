use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("POST", "/client/bootstrap-merchant-workspace", For::SignedIn),
        row("GET", "/client/tenants/{organization_id}/onboarding", For::RolesOrStaff(MANAGERS)),
        row("PATCH", "/client/tenants/{organization_id}/onboarding", For::RolesOrStaff(OWNER)),
        row("POST", "/client/tenants/{organization_id}/pos-connection", For::RolesOrStaff(MANAGERS)),
    ]
}
