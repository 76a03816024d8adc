//! What the host platform's own servers use: API keys to call in with, and webhooks that call out.

pub mod keys;
pub mod webhooks;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        keys::list::function(),
        keys::revoke::function(),
        webhooks::endpoints::function(),
        webhooks::endpoint::function(),
        webhooks::deliveries::function(),
        webhooks::resend::function(),
        webhooks::fan_out::function(),
        webhooks::sender::function(),
        webhooks::retries::function(),
    ]
}
