use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("POST", "/organizations/onboard", For::SignedIn),
        row("POST", "/platform/organizations/onboard", For::Staff),
        row("GET", "/slug-check", For::SignedIn).at("/slug-check?slug=free"),
        row("GET", "/slug-check", For::RolesOrStaff(MANAGERS)).at("/slug-check?slug=free&organization_id=acme-trading"),
        row("GET", "/organizations", For::AnyMemberOrStaff),
        row("GET", "/launchpad", For::AnyMemberOrStaff),
        row("GET", "/organizations/{organization_id}", For::RolesOrStaff(EVERY_ROLE)),
        row("PATCH", "/organizations/{organization_id}", For::RolesOrStaff(OWNER)),
        row("POST", "/organizations/{organization_id}/{action}", For::Roles(OWNER))
            .at("/organizations/{organization}/restore"),
        row("POST", "/organizations/{organization_id}/{action}", For::Roles(OWNER))
            .at("/organizations/{organization}/archive")
            .refusals_only(),
        row("GET", "/organizations/{organization_id}/upload-url", For::RolesOrStaff(OWNER)),
        row("GET", "/organizations/{organization_id}/attachments/{attachment_id}", For::RolesOrStaff(MANAGERS))
            .refusals_only(),
        row("GET", "/organizations/{organization_id}/bank-account", For::Roles(OWNER)),
        row("POST", "/organizations/{organization_id}/bank-account", For::Roles(OWNER)),
        row("DELETE", "/organizations/{organization_id}/bank-account", For::Roles(OWNER)),
        row("GET", "/organizations/{organization_id}/bank-account/upload-url", For::Roles(OWNER)),
    ]
}
