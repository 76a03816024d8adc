use chrono::Duration;
use shared::{
    Result,
    auth::{
        password,
        session::{self, Tokens},
    },
    domain::{
        field::Email,
        refusal::{ErrorCode, Kind},
    },
    http::{Anyone, Body, Cx, Reply},
    input,
    input::Unchecked,
    route,
    store::{retry, throttle::Limit},
};

route! {
    name: "login", path: "/auth/login", size: Large, needs: [Read, Put, Delete, Throttle, Secret(Origin)];
    POST login -> [200] Unkeyed, "Sign in with a password";
}

/// The email address or the password is wrong.
const INVALID_CREDENTIALS: ErrorCode = ErrorCode::new(Kind::Unauthenticated, "INVALID_CREDENTIALS");

input! {
    struct Login {
        email: Email,
        password: Unchecked,
        /// For a client without cookies: send the refresh token in the body instead.
        refresh_token_in_body: Option<bool>,
    }
}

async fn login(cx: Cx, _: Anyone, Body(login): Body<Login>) -> Reply<Tokens> {
    let account = guesses(&cx, &login.email)?;
    let most = cx.settings().number("LOGIN_ADDRESS_LIMIT")?;
    let network = Limit { what: "login_address", whose: cx.network().await?, most, window: account.window };
    cx.store().count_attempt(&[&account, &network]).await?;

    let user = cx.store().user_by_email(&login.email).await?;
    let is_right =
        password::verify(&login.password.0, user.as_ref().and_then(|user| user.password_hash.as_deref())).await?;
    let user =
        user.filter(|_| is_right).ok_or_else(|| INVALID_CREDENTIALS.because("The email or the password is wrong."))?;

    // Retried here, so that a conflict neither counts a second attempt nor hashes again.
    let issued = retry(|| async {
        let mut tx = cx.tx();
        tx.forgive(&account);
        cx.store().refund(&mut tx, &network).await?;
        let issued = session::begin(&cx, &mut tx, &user, login.refresh_token_in_body == Some(true)).await?;
        cx.store().commit(tx).await.map(|()| issued)
    });
    Ok(issued.await?.answer(|tokens| tokens))
}

/// Counted by the address typed, whether or not it has an account.
pub(super) fn guesses(cx: &Cx, email: &Email) -> Result<Limit> {
    let most = cx.settings().number("LOGIN_LIMIT")?;
    Ok(Limit { what: "login", whose: email.to_string(), most, window: Duration::minutes(15) })
}
