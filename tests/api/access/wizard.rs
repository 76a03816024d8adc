use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/admin/questions", For::Admin),
        row("PUT", "/admin/questions", For::Admin),
        row("GET", "/reference", For::Anyone),
        row("GET", "/application", For::SignedIn).or_link(),
        // Staff may not apply, and a document must be the caller's own: wizard/access.rs has both.
        row("POST", "/application", For::SignedIn).refusals_only(),
        row("GET", "/application/documents/{id}", For::SignedIn).refusals_only(),
        row("PATCH", "/application/steps/{step}", For::Applicant).at("/application/steps/business").or_link(),
        row("POST", "/application/uploads", For::SignedIn).or_link(),
        row("POST", "/application/documents", For::SignedIn).or_link(),
        row("POST", "/application/submit", For::Applicant).or_link(),
        row("POST", "/application/changes", For::Applicant),
        row("DELETE", "/application/changes", For::Applicant),
        row("POST", "/application/people/{id}/link", For::Applicant)
            .body(json!({ "email": "owner@mail.example" }))
            .or_link(),
        row("DELETE", "/application/people/{id}/link", For::Applicant).or_link(),
        // The link is the proof: ownership/link.rs has what it opens.
        row("GET", "/owner-links/{token}", For::Anyone),
        row("PATCH", "/owner-links/{token}", For::Anyone),
        row("POST", "/owner-links/{token}", For::Anyone),
        row("POST", "/owner-links/{token}/uploads", For::Anyone),
        row("POST", "/owner-links/{token}/documents", For::Anyone),
    ]
}
