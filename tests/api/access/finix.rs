use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("POST", "/marketplace/merchant/onboard", For::SignedIn),
        row("POST", "/marketplace/merchant/onboard/refresh-link", For::SignedIn),
        row("GET", "/marketplace/merchant/status", For::SignedIn),
        row("POST", "/webhooks/finix", For::Anyone),
    ]
}
