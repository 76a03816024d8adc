//! How data passes to and from the host platform: API keys to call in with, webhooks that call out, and spreadsheets.

pub mod calls;
pub mod keys;
pub mod spreadsheets;
pub mod webhooks;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        keys::list::function(),
        keys::revoke::function(),
        calls::application::function(),
        calls::applications::function(),
        calls::links::function(),
        calls::organization::function(),
        calls::organizations::function(),
        calls::payout_account::function(),
        calls::events::function(),
        calls::members::function(),
        calls::merchant::function(),
        calls::member::function(),
        spreadsheets::merchant_import::function(),
        spreadsheets::queue_export::function(),
        webhooks::endpoints::function(),
        webhooks::endpoint::function(),
        webhooks::deliveries::function(),
        webhooks::resend::function(),
        webhooks::test_event::function(),
        webhooks::fan_out::function(),
        webhooks::sender::function(),
        webhooks::retries::function(),
    ]
}
