use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("POST", "/auth/login", For::Anyone),
        row("POST", "/auth/token", For::Anyone),
        row("POST", "/auth/logout", For::SignedIn).refusals_only(),
        row("POST", "/auth/platform-token", For::StaffRole),
        row("GET", "/me", For::SignedIn),
        row("GET", "/auth/me", For::SignedIn),
        row("POST", "/auth/refresh", For::SignedIn),
        row("POST", "/auth/register", For::Anyone),
        row("POST", "/auth/verify-email", For::Anyone),
        row("POST", "/auth/verify-email/resend", For::SignedIn),
        row("POST", "/auth/password-reset", For::Anyone),
        row("PUT", "/auth/password-reset", For::Anyone),
        row("PUT", "/me/name", For::SignedIn),
        row("POST", "/auth/sso", For::Anyone),
        row("PUT", "/auth/sso", For::Anyone),
        row("POST", "/auth/change-email", For::SignedIn),
        row("PUT", "/me/locale", For::SignedIn),
        row("POST", "/auth/change-password", For::SignedIn),
        row("GET", "/auth/sessions", For::SignedIn),
        row("DELETE", "/auth/sessions", For::SignedIn).refusals_only(),
        row("DELETE", "/auth/sessions/{id}", For::SignedIn),
        row("POST", "/auth/totp/{step}", For::Staff).at("/auth/totp/start"),
        row("POST", "/webhooks/clerk", For::Anyone),
    ]
}
