use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("POST", "/auth/login", For::Anyone),
        row("POST", "/auth/token", For::Anyone),
        row("POST", "/auth/logout", For::SignedIn).refusals_only(),
        row("POST", "/auth/platform-token", For::StaffRole),
    ]
}
