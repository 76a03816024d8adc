use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/config", For::Anyone),
        row("GET", "/health", For::Anyone),
        row("GET", "/openapi.json", For::Anyone),
        row("POST", "/signup", For::Anyone),
        row("POST", "/signup/disown", For::Anyone).body(json!({ "token": "unknown" })),
        row("GET", "/me/setup-progress", For::Roles(EVERY_ROLE)),
        row("GET", "/setup/kyc/upload-url", For::Roles(OWNER)).at("/setup/kyc/upload-url?type=cr"),
        row("GET", "/setup/kyc", For::Roles(EVERY_ROLE)),
        row("POST", "/setup/kyc", For::Roles(OWNER)),
        row("POST", "/setup/complete", For::Roles(OWNER)),
        row("GET", "/companies/{id}", For::Roles(EVERY_ROLE)).at("/companies/{organization}"),
        row("PATCH", "/companies/{id}", For::Roles(OWNER))
            .at("/companies/{organization}")
            .body(json!({ "name_en": "Acme" })),
        row("GET", "/accounting/coa", For::Roles(EVERY_ROLE)),
        row("POST", "/accounting/coa/seed", For::Roles(OWNER)),
    ]
}
