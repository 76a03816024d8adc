//! Hands out tokens: the access token in the body, and the refresh token in a cookie that scripts cannot read.

use schemars::JsonSchema;
use serde::Serialize;

use super::{
    password,
    token::{self, Audience},
};
use crate::{
    Result, crypto,
    domain::{
        Time,
        account::session::{PlatformPass, Session, TOKEN_LIFE, WORKING_DAY},
        id::{SessionId, UserId},
        parse::Field,
        user::User,
    },
    http::{Answer, Cx, PREFIX},
    store::{Stored, Tx},
};

pub const COOKIE: &str = "gangway_session";

#[derive(Serialize, JsonSchema)]
pub struct Tokens {
    pub access_token: String,
    pub token_type: &'static str,
    /// Seconds.
    pub expires_in: i64,
    /// Only for a client that asked for it in place of the cookie.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refresh_token: Option<String>,
    /// Only for staff who gave a TOTP code in this session, within the working day.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub platform_token: Option<String>,
}

/// Tokens whose keys are in a transaction. They work once it commits.
pub struct Issued {
    pub tokens: Tokens,
    cookie: Option<String>,
}

impl Issued {
    /// The reply, with the cookie if there is one.
    pub fn answer<T>(self, data: impl FnOnce(Tokens) -> T) -> Answer<T> {
        let answer = Answer::new(data(self.tokens));
        match self.cookie {
            Some(cookie) => answer.header("set-cookie", cookie),
            None => answer,
        }
    }
}

/// Starts a session for someone who has given their password. Needs `Secret(Origin)`.
pub async fn begin(cx: &Cx, tx: &mut Tx, user: &User, refresh_in_body: bool) -> Result<Issued> {
    password::check_offered(cx.settings())?;
    let session = open(cx, user, tx.now).await?;
    tx.remember_network(user, cx.network().await?);
    issue(cx, tx, user, None, session, refresh_in_body)
}

/// The same on a provider's word. It lasts a working day, as nothing tells us when the provider closes the account.
pub async fn begin_for_provider(cx: &Cx, tx: &mut Tx, user: &User) -> Result<Issued> {
    let session = Session { expires_at: tx.now + WORKING_DAY, ..open(cx, user, tx.now).await? };
    issue(cx, tx, user, None, session, false)
}

async fn open(cx: &Cx, user: &User, now: Time) -> Result<Session> {
    let user_agent = cx.header("user-agent").map(|agent| agent.chars().take(200).collect());
    Ok(Session::begin(user, cx.address().await?, user_agent, now))
}

/// Gives a session its next access and refresh tokens, and saves it.
pub fn issue(
    cx: &Cx,
    tx: &mut Tx,
    user: &User,
    before: Option<&Stored<Session>>,
    mut session: Session,
    refresh_in_body: bool,
) -> Result<Issued> {
    let (access_token, key) = token::sign(Audience::Access, user, Some(session.id), tx.now)?;
    let refresh_token = format!("{}.{}.{}", user.id, session.id, crypto::random_token());
    session.remember(key, crypto::sha256(&refresh_token), tx.now);
    tx.save(before, &session);

    let verified_at = session.second_factor_at.filter(|at| PlatformPass::holds(user, *at, tx.now));
    let tokens = Tokens {
        access_token,
        token_type: "Bearer",
        expires_in: TOKEN_LIFE.num_seconds(),
        platform_token: verified_at.map(|at| issue_platform_token(tx, user, at)).transpose()?,
        refresh_token: refresh_in_body.then(|| refresh_token.clone()),
    };
    let seconds = (session.expires_at - tx.now).num_seconds();
    Ok(Issued { tokens, cookie: (!refresh_in_body).then(|| cookie(cx, COOKIE, &refresh_token, seconds)) })
}

pub fn issue_platform_token(tx: &mut Tx, user: &User, verified_at: Time) -> Result<String> {
    let (token, key) = token::sign(Audience::Platform, user, None, tx.now)?;
    tx.create(&PlatformPass { user: user.id, epoch: user.sign_in_epoch, key, verified_at });
    Ok(token)
}

/// The user and session that a refresh token names. Only its hash on that session proves it.
pub fn named_by(refresh_token: &str) -> Option<(UserId, SessionId)> {
    let mut parts = refresh_token.split('.');
    Some((UserId::parse(parts.next()?).ok()?, SessionId::parse(parts.next()?).ok()?))
}

/// A `Set-Cookie` value. No seconds removes the cookie.
pub fn cookie(cx: &Cx, name: &str, value: &str, seconds: i64) -> String {
    let is_plain = cx.settings().get("APP_URL").is_some_and(|url| url.starts_with("http://"));
    let secure = if is_plain { "" } else { "; Secure" };
    format!("{name}={value}; Path={PREFIX}/auth; Max-Age={seconds}; HttpOnly; SameSite=Strict{secure}")
}
