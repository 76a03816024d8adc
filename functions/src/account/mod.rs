//! Signing in and out, and looking after one's own account.

pub mod auth_me;
pub mod change_password;
pub mod clerk_webhook;
pub mod identity_sync;
pub mod login;
pub mod logout;
pub mod me;
pub mod name;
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
use shared::{
    Result,
    domain::field::Email,
    http::Cx,
    store::{Tx, throttle::Limit},
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        me::function(),
        auth_me::function(),
        name::function(),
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
/// Each kind of mail has its own count, so that a stranger's registrations cannot use up someone's resets.
/// Needs `Secret(Origin)`.
async fn count_mail(cx: &Cx, tx: &mut Tx, what: &'static str, to: &Email) -> Result<()> {
    let mailbox = Limit { what, whose: to.to_string(), most: 10, window: Duration::hours(1) };
    let (whose, most) = (cx.network().await?, cx.settings().number("LOGIN_ADDRESS_LIMIT")?);
    let network = Limit { what: "account_mail_address", whose, most, window: Duration::minutes(15) };
    cx.store().spend(tx, &mailbox).await?;
    cx.store().spend(tx, &network).await
}
