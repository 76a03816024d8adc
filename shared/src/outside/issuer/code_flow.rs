//! OpenID Connect's code flow with PKCE, for signing in on Gangway's own pages.

use aws_lc_rs::digest;
use data_encoding::BASE64URL_NOPAD;
use reqwest::{Method, header::CONTENT_TYPE};
use serde::Deserialize;
use url::Url;

use super::{Issuer, TIMEOUT, Tokens, unavailable};
use crate::{
    App, Result, crypto,
    domain::{
        refusal::{ErrorCode, Kind, Refusal},
        user::identity::Assertion,
    },
    function::Secret,
    outside::{Failure, NOT_CONFIGURED, web},
};

/// The sign-in at the provider was not started in this browser, took too long, or was refused. Start it again.
const SIGN_IN_FAILED: ErrorCode = ErrorCode::new(Kind::Unauthenticated, "SIGN_IN_FAILED");
const RETURN_PAGE: &str = "/login/sso";

/// One visit to the provider. Its browser keeps the PKCE verifier, and all else is derived from that, so nothing is stored.
pub struct Attempt {
    pub verifier: String,
}

impl Attempt {
    pub fn state(&self) -> String {
        crypto::sha256(format!("state {}", self.verifier))
    }

    fn nonce(&self) -> String {
        crypto::sha256(format!("nonce {}", self.verifier))
    }

    fn challenge(&self) -> String {
        BASE64URL_NOPAD.encode(digest::digest(&digest::SHA256, self.verifier.as_bytes()).as_ref())
    }

    pub fn failed(why: &str) -> Refusal {
        SIGN_IN_FAILED.because(format!("{why} Sign in again."))
    }
}

#[derive(Deserialize)]
struct Credentials {
    /// Absent for a public client.
    client_secret: Option<String>,
}

#[derive(Deserialize)]
struct Granted {
    id_token: String,
    access_token: Option<String>,
}

impl App {
    fn page_client(&self) -> Result<(Issuer<'_>, &str)> {
        let settings = self.settings();
        let issuer = settings.get("OIDC_ISSUER").map(|url| Issuer::named(settings, url)).transpose()?.flatten();
        let missing = || NOT_CONFIGURED.because("Signing in on the pages needs OidcIssuer and OidcClientId.").into();
        issuer.zip(settings.get("OIDC_CLIENT_ID")).ok_or_else(missing)
    }

    /// Where to send the browser. `hints` are further parameters, such as `login_hint`.
    pub async fn authorization_url(&self, attempt: &Attempt, hints: &[(&str, &str)]) -> Result<String> {
        let (issuer, client) = self.page_client()?;
        let discovery = issuer.discovery(self.outside()).await.map_err(|failure| unavailable("discovery", &failure))?;
        // The page navigates there, so it must not be a script.
        let url = discovery.authorization_endpoint.as_deref().and_then(|url| Url::parse(url).ok());
        let mut url = url.filter(web::is_private).ok_or_else(|| lacks("authorization_endpoint"))?;
        url.query_pairs_mut()
            .extend_pairs([("response_type", "code"), ("client_id", client), ("scope", "openid email profile")])
            .extend_pairs([("redirect_uri", self.settings().link(RETURN_PAGE)?), ("state", attempt.state())])
            .extend_pairs([("nonce", attempt.nonce()), ("code_challenge", attempt.challenge())])
            .append_pair("code_challenge_method", "S256")
            .extend_pairs(hints);
        Ok(url.into())
    }

    /// Trades the code that the browser came back with for what the provider says of its user. Needs `Secret(Oidc)`.
    pub async fn redeem_code(&self, attempt: &Attempt, code: &str) -> Result<Assertion> {
        let (issuer, client) = self.page_client()?;
        let discovery = issuer.discovery(self.outside()).await.map_err(|failure| unavailable("discovery", &failure))?;
        let endpoint = discovery.token_endpoint.as_deref().ok_or_else(|| lacks("token_endpoint"))?;
        let Credentials { client_secret } = self.credentials(Secret::Oidc).await?;
        let form = form_urlencoded::Serializer::new(String::new())
            .extend_pairs([("grant_type", "authorization_code"), ("code", code), ("client_id", client)])
            .extend_pairs([("code_verifier", &attempt.verifier), ("redirect_uri", &self.settings().link(RETURN_PAGE)?)])
            .finish();
        let ask = async {
            let mut request = self.outside().web.request(Method::POST, endpoint, &[], TIMEOUT)?;
            if let Some(secret) = client_secret.filter(|secret| !secret.is_empty()) {
                request = request.basic_auth(escaped(client), Some(escaped(&secret)));
            }
            web::json::<Granted>(request.header(CONTENT_TYPE, "application/x-www-form-urlencoded").body(form)).await
        };
        let granted = ask.await.map_err(|failure| match &failure {
            Failure::Refused { reason, .. } if reason == "invalid_grant" => {
                Attempt::failed("The provider's code has been used, or has expired.").into()
            }
            Failure::Refused { status: ..500, .. } => failure.blame("The sign-in provider").into(),
            _ => unavailable("token", &failure),
        })?;

        let claims = issuer.verify(self, &granted.id_token, Some(client)).await?;
        let claims = claims.filter(|claims| claims.answers(client, &attempt.nonce()));
        let claims = claims.ok_or_else(|| Attempt::failed("The provider's ID token is not for this sign-in."))?;
        let said = claims.profile.assertion(issuer.provider, issuer.url);
        self.complete_assertion(said, Tokens { bearer: &granted.id_token, userinfo: granted.access_token.as_deref() })
            .await
    }
}

/// RFC 6749 has both halves of the Basic credentials form-encoded first.
fn escaped(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

fn lacks(endpoint: &str) -> Refusal {
    NOT_CONFIGURED.because(format!("The discovery document of OidcIssuer has no HTTPS {endpoint}."))
}
