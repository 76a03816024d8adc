use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/reference", For::Anyone),
        row("GET", "/application", For::SignedIn),
        // Staff may not apply, and a document must be the caller's own: wizard/access.rs has both.
        row("POST", "/application", For::SignedIn).refusals_only(),
        row("GET", "/application/documents/{id}", For::SignedIn).refusals_only(),
        row("PATCH", "/application/steps/{step}", For::Applicant).at("/application/steps/business"),
        row("POST", "/application/uploads", For::SignedIn),
        row("POST", "/application/documents", For::SignedIn),
        row("POST", "/application/submit", For::Applicant),
    ]
}
