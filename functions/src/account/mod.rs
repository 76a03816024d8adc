//! Signing in and out, and looking after one's own account.

pub mod auth_me;
pub mod change_email;
pub mod change_password;
pub mod clerk_webhook;
pub mod identity_sync;
pub mod locale;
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
pub mod sso;
pub mod totp;
pub mod verify_email;

use chrono::Duration;
use shared::{
    Result,
    auth::password,
    domain::{
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
        user::User,
    },
    http::Cx,
    store::{Tx, throttle::Limit},
};

/// The account signs in through an outside provider, so it has no password.
const NO_PASSWORD: ErrorCode = ErrorCode::new(Kind::Conflict, "NO_PASSWORD");

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        me::function(),
        auth_me::function(),
        name::function(),
        locale::function(),
        refresh::function(),
        register::function(),
        verify_email::function(),
        resend_verification::function(),
        login::function(),
        logout::function(),
        renew::function(),
        password_reset::function(),
        change_password::function(),
        change_email::function(),
        sso::function(),
        sessions::function(),
        session::function(),
        platform_token::function(),
        totp::function(),
        clerk_webhook::function(),
        identity_sync::function(),
    ]
}

/// The transaction of a request that mails an address of the caller's choosing. It counts against the caller's network,
/// alike whether or not the address has an account. Needs `Secret(Origin)`.
async fn mailing_tx(cx: &Cx) -> Result<Tx> {
    let (mut tx, whose, most) = (cx.tx(), cx.network().await?, cx.settings().number("LOGIN_ADDRESS_LIMIT")?);
    tx.network = Some(whose.clone());
    let limit = Limit { what: "account_mail_address", whose, most, window: Duration::minutes(15) };
    cx.store().spend(&mut tx, &limit).await?;
    Ok(tx)
}

/// Has a signed-in user prove who they are again. Gives the limit to forgive once their change commits.
pub(crate) async fn confirm_password(cx: &Cx, user: &User, field: &str, typed: &str) -> Result<Limit> {
    let none = || NO_PASSWORD.because("This account signs in through an outside provider, and has no password.");
    let hash = user.password_hash.as_deref().ok_or_else(none)?;
    let guesses = guesses(cx, "password_change", user.id.to_string())?;
    cx.store().count_attempt(&[&guesses]).await?;
    match password::verify(typed, Some(hash)).await? {
        true => Ok(guesses),
        false => Err(Refusal::invalid(field, Invalid::new("wrong_password", "is wrong")).into()),
    }
}

/// Wrong passwords under one name. Only whoever causes them may be stopped by them, so each use has a count of its own.
pub(crate) fn guesses(cx: &Cx, what: &'static str, whose: String) -> Result<Limit> {
    Ok(Limit { what, whose, most: cx.settings().number("LOGIN_LIMIT")?, window: Duration::minutes(15) })
}
