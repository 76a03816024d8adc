use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/onboarding/status", For::SignedIn),
        row("PATCH", "/onboarding/steps/{step}", For::SignedIn).at("/onboarding/steps/avatar"),
    ]
}
