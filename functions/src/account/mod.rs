//! Signing in and out, and looking after one's own account.

pub mod auth_me;
pub mod change_password;
pub mod clerk_webhook;
pub mod identity_sync;
pub mod login;
pub mod logout;
pub mod me;
pub mod password_reset;
pub mod platform_token;
pub mod refresh;
pub mod register;
pub mod renew;
pub mod resend_verification;
pub mod session;
pub mod sessions;
pub mod totp;
pub mod verify_email;

use chrono::Duration;
use shared::{Result, domain::field::Email, http::Cx, store::throttle::Limit};

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        me::function(),
        auth_me::function(),
        refresh::function(),
        register::function(),
        verify_email::function(),
        resend_verification::function(),
        login::function(),
        logout::function(),
        renew::function(),
        password_reset::function(),
        change_password::function(),
        sessions::function(),
        session::function(),
        platform_token::function(),
        totp::function(),
        clerk_webhook::function(),
        identity_sync::function(),
    ]
}

/// Counts a request that mails an address of the caller's choosing, alike whether or not it has an account.
///
/// Needs `Secret(Origin)`.
async fn count_mail_request(cx: &Cx, to: &Email) -> Result<()> {
    let mailbox = Limit { what: "account_mail", whose: to.to_string(), most: 10, window: Duration::hours(1) };
    let (whose, most) = (cx.network().await?, cx.settings().number("LOGIN_ADDRESS_LIMIT")?);
    let network = Limit { what: "account_mail_address", whose, most, window: Duration::minutes(15) };
    cx.store().count_attempt(&[&mailbox, &network]).await
}
