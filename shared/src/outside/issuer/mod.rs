//! Checks the tokens of Clerk, Supabase and any OpenID Connect provider. The deployment fixes each one's address and
//! algorithm: a token only chooses among them.

mod ask;
mod claims;
mod code_flow;
mod keys;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant},
};

pub use ask::Tokens;
use claims::Claims;
pub use code_flow::Attempt;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use keys::{KeyCache, KeySet};
use reqwest::Method;
use serde::Deserialize;

use super::{Failure, NOT_CONFIGURED, Outside, web};
use crate::{
    App, Error, Result,
    domain::user::identity::{Assertion, Provider},
    function::Secret,
    settings::Settings,
};

const TIMEOUT: Duration = Duration::from_secs(4);

/// What the issuers publish.
#[derive(Default)]
pub(super) struct Published {
    /// One for each provider.
    keys: [KeyCache; 3],
    /// The OpenID Connect provider's. It is fetched with the keys, so before any of its tokens is accepted.
    discovery: Mutex<Option<(Instant, Arc<Discovery>)>>,
}

#[derive(Deserialize)]
struct Discovery {
    jwks_uri: String,
    authorization_endpoint: Option<String>,
    token_endpoint: Option<String>,
    userinfo_endpoint: Option<String>,
}

impl Published {
    fn discovered(&self) -> MutexGuard<'_, Option<(Instant, Arc<Discovery>)>> {
        self.discovery.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Issuer<'a> {
    provider: Provider,
    url: &'a str,
    algorithm: Algorithm,
}

impl<'a> Issuer<'a> {
    /// The configured issuer that a token names.
    fn named(settings: &'a Settings, iss: &str) -> Result<Option<Self>> {
        let configured = [
            (Provider::Clerk, "CLERK_ISSUER", None),
            (Provider::Supabase, "SUPABASE_ISSUER", settings.get("SUPABASE_ALGORITHM")),
            (Provider::Oidc, "OIDC_ISSUER", settings.get("OIDC_ALGORITHM")),
        ];
        for (provider, variable, algorithm) in configured {
            let url = settings.get(variable).map(|url| url.trim_end_matches('/'));
            let Some(url) = url.filter(|url| *url == iss.trim_end_matches('/')) else { continue };
            let unknown = |_| Error::Internal(format!("the algorithm of the {provider} issuer is not known"));
            return Ok(Some(Self { provider, url, algorithm: algorithm.unwrap_or("RS256").parse().map_err(unknown)? }));
        }
        Ok(None)
    }

    async fn key(&self, app: &App, kid: Option<&str>) -> Result<Option<Arc<DecodingKey>>> {
        if self.algorithm == Algorithm::HS256 {
            let secrets: HashMap<String, String> = app.credentials(Secret::Issuers).await?;
            let key = secrets.get(self.provider.as_str()).and_then(|it| DecodingKey::from_secret(it.as_bytes()).ok());
            let missing = || NOT_CONFIGURED.because(format!("The issuers secret has no value for {}.", self.provider));
            return Ok(Some(Arc::new(key.ok_or_else(missing)?)));
        }
        let cache = &app.outside().issuers.keys[self.provider as usize];
        let found = cache.key(kid, self.algorithm, Instant::now(), self.fetch_keys(app.outside())).await;
        found.map_err(|failure| unavailable("keys", &failure))
    }

    async fn fetch_keys(&self, outside: &Outside) -> Result<KeySet, Failure> {
        let request = match self.provider {
            Provider::Oidc => outside.web.request(Method::GET, &self.discover(outside).await?.jwks_uri, &[], TIMEOUT),
            _ => outside.web.request(Method::GET, self.url, &[".well-known", "jwks.json"], TIMEOUT),
        };
        web::json(request?).await
    }

    async fn discover(&self, Outside { web, issuers }: &Outside) -> Result<Arc<Discovery>, Failure> {
        let request = web.request(Method::GET, self.url, &[".well-known", "openid-configuration"], TIMEOUT)?;
        let discovery = Arc::new(web::json::<Discovery>(request).await?);
        *issuers.discovered() = Some((Instant::now(), discovery.clone()));
        Ok(discovery)
    }

    async fn discovery(&self, outside: &Outside) -> Result<Arc<Discovery>, Failure> {
        let known = outside.issuers.discovered().clone();
        match known {
            Some((at, discovery)) if at.elapsed() < keys::FRESH_FOR => Ok(discovery),
            _ => self.discover(outside).await,
        }
    }

    /// The claims of a token that this issuer signed for a person, and if it is OpenID Connect, for one of `audiences`.
    async fn verify(&self, app: &App, token: &str, audiences: Option<&str>) -> Result<Option<Claims>> {
        let header = jsonwebtoken::decode_header(token).ok().filter(|header| header.alg == self.algorithm);
        let Some(header) = header else { return Ok(None) };
        let Some(key) = Box::pin(self.key(app, header.kid.as_deref())).await? else { return Ok(None) };

        // The library checks the signature. Times and audience are checked below, by our clock and each provider's rule.
        let mut validation = Validation::new(self.algorithm);
        (validation.validate_exp, validation.validate_aud) = (false, false);
        let Ok(signed) = jsonwebtoken::decode::<Claims>(token, &key, &validation) else { return Ok(None) };
        let checked = signed.claims.check(self, header.typ.as_deref(), audiences, app);
        let checked =
            checked.inspect_err(|why| tracing::info!(provider = %self.provider, why, "a signed token was refused"));
        Ok(checked.is_ok().then_some(signed.claims))
    }
}

fn unavailable(operation: &'static str, failure: &Failure) -> Error {
    Error::Unavailable { service: "the sign-in provider", operation, cause: failure.to_string() }
}

impl App {
    /// What a good token says, or `None` for any other. Needs `CHECK_TOKENS`.
    pub async fn verify_outside_token(&self, token: &str) -> Result<Option<Assertion>> {
        #[derive(Deserialize)]
        struct Named {
            iss: String,
        }
        let Ok(unchecked) = jsonwebtoken::dangerous::insecure_decode::<Named>(token) else { return Ok(None) };
        let Some(issuer) = Issuer::named(self.settings(), &unchecked.claims.iss)? else { return Ok(None) };
        let claims = issuer.verify(self, token, self.settings().get("OIDC_AUDIENCE")).await?;
        Ok(claims.map(|claims| claims.profile.assertion(issuer.provider, issuer.url)))
    }
}
