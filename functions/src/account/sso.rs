use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::session::{self, Tokens},
    crypto,
    domain::{Locale, field::Email, user::identity::RequestedRole},
    http::{Answer, Anyone, Body, Cx, Reply},
    input,
    input::Unchecked,
    outside::Attempt,
    route,
    store::retry,
};

route! {
    name: "sso", path: "/auth/sso", size: Standard, needs: [Read, Save, Secret(Origin), Secret(Oidc)];
    POST start -> [200] Unkeyed, "Start signing in at the OpenID Connect provider";
    PUT finish -> [200] Unkeyed, "Finish that with the code that the provider gave this browser, and begin a session";
}

/// Time enough to make an account at the provider on the way.
const ATTEMPT_SECONDS: i64 = 1800;

input! {
    struct SsoStart {
        /// The address that the provider should suggest.
        email: Option<Email>,
        locale: Option<Locale>,
    }

    struct SsoReturn {
        code: Unchecked,
        state: Unchecked,
        /// As at registration, unless the provider names one.
        requested_role: Option<RequestedRole>,
    }
}

#[derive(Serialize, JsonSchema)]
struct SsoRedirect {
    /// Send the browser here, with the cookie that this reply sets. It comes back to the page `/login/sso`.
    url: String,
}

/// Each attempt has a cookie of its own, so that two tabs do not spoil each other's.
fn cookie_name(state: &str) -> String {
    format!("gangway_sso_{}", &crypto::sha256(state)[..12])
}

async fn start(cx: Cx, _: Anyone, Body(body): Body<SsoStart>) -> Reply<SsoRedirect> {
    let attempt = Attempt { verifier: crypto::random_token() };
    let login_hint = body.email.as_ref().map(|email| ("login_hint", email.as_str()));
    let hints = Vec::from_iter(login_hint.into_iter().chain(body.locale.map(|it| ("ui_locales", it.as_str()))));
    let url = cx.authorization_url(&attempt, &hints).await?;
    let cookie = session::cookie(&cx, &cookie_name(&attempt.state()), &attempt.verifier, ATTEMPT_SECONDS);
    Ok(Answer::new(SsoRedirect { url }).header("set-cookie", cookie))
}

async fn finish(cx: Cx, _: Anyone, Body(body): Body<SsoReturn>) -> Reply<Tokens> {
    // Without this, a link could sign its reader in to the account of whoever made it.
    let attempt = cx.cookie(&cookie_name(&body.state.0)).map(|verifier| Attempt { verifier: verifier.to_owned() });
    let attempt = attempt.filter(|attempt| crypto::same(attempt.state(), &body.state.0));
    let attempt = attempt.ok_or_else(|| Attempt::failed("This sign-in began in another browser, or took too long."))?;
    let mut said = cx.redeem_code(&attempt, &body.code.0).await?;
    said.requested_role = said.requested_role.or(body.requested_role);

    // Retried here, as the code works once.
    let issued = retry(|| async {
        let user = cx.store().absorb(&said).await?.ok_or_else(|| Attempt::failed("This login has been deleted."))?;
        let mut tx = cx.tx();
        let issued = session::begin_for_provider(&cx, &mut tx, &user).await?;
        cx.store().commit(tx).await.map(|()| issued)
    });
    Ok(issued.await?.answer(|tokens| tokens))
}
