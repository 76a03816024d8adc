//! Checks the tokens of Clerk, Supabase and any OpenID Connect provider. The deployment fixes each one's address and
//! algorithm: a token only chooses among them.

mod claims;
mod keys;

use std::{
    collections::HashMap,
    sync::Arc,
    time::{Duration, Instant},
};

use claims::Claims;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use keys::{KeyCache, KeySet};
use reqwest::Method;
use serde::Deserialize;

use super::{Failure, NOT_CONFIGURED, web};
use crate::{
    App, Error, Result,
    domain::{
        field::Email,
        parse::Field,
        user::identity::{Assertion, Provider},
    },
    function::Secret,
    settings::Settings,
};

const TIMEOUT: Duration = Duration::from_secs(4);

/// One for each provider.
#[derive(Default)]
pub(super) struct KeyCaches([KeyCache; 3]);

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
        let cache = &app.outside().keys.0[self.provider as usize];
        let found = cache.key(kid, self.algorithm, Instant::now(), self.fetch_keys(&app.outside().web)).await;
        found.map_err(|failure| unavailable("keys", &failure))
    }

    async fn fetch_keys(&self, web: &web::Web) -> Result<KeySet, Failure> {
        #[derive(Deserialize)]
        struct Discovery {
            jwks_uri: String,
        }
        let well_known = |name| web.request(Method::GET, self.url, &[".well-known", name], TIMEOUT);
        if self.provider != Provider::Oidc {
            return web::json(well_known("jwks.json")?).await;
        }
        let discovery: Discovery = web::json(well_known("openid-configuration")?).await?;
        web::json(web.request(Method::GET, &discovery.jwks_uri, &[], TIMEOUT)?).await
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
        let issuer = Issuer::named(self.settings(), &unchecked.claims.iss)?;
        let Some(issuer) = issuer.filter(|issuer| issuer.algorithm == unchecked.header.alg) else { return Ok(None) };
        let Some(key) = Box::pin(issuer.key(self, unchecked.header.kid.as_deref())).await? else { return Ok(None) };

        // The library checks the signature. Times and audience are checked below, by our clock and each provider's rule.
        let mut validation = Validation::new(issuer.algorithm);
        (validation.validate_exp, validation.validate_aud) = (false, false);
        let Ok(signed) = jsonwebtoken::decode::<Claims>(token, &key, &validation) else { return Ok(None) };
        Ok(match signed.claims.check(issuer.provider, self.settings(), self.now()) {
            Ok(()) => Some(signed.claims.assertion(issuer.provider, issuer.url)),
            Err(why) => {
                tracing::info!(provider = %issuer.provider, why, "a signed token was refused");
                None
            }
        })
    }

    /// Asks the provider for what its token leaves out. For a login that is new or has changed. Needs `Secret(Clerk)`.
    pub async fn complete_assertion(&self, said: Assertion, token: &str) -> Result<Assertion> {
        match said.login.provider {
            Provider::Clerk => Ok(match self.ask_clerk(&said.login.subject).await? {
                Some(user) => {
                    let full = user.assertion(&said.login.issuer);
                    Assertion { requested_role: full.requested_role.or(said.requested_role), ..full }
                }
                None => said,
            }),
            Provider::Supabase => Ok(Assertion { email_verified: self.supabase_confirms(&said, token).await?, ..said }),
            Provider::Oidc => Ok(said),
        }
    }

    /// An outage of Clerk only delays the answer: the webhook and the identity worker bring it later.
    async fn ask_clerk(&self, subject: &str) -> Result<Option<super::clerk::ClerkUser>> {
        let Some(clerk) = self.clerk().await? else { return Ok(None) };
        let user = clerk.impatient().user(subject).await;
        Ok(user.inspect_err(|failure| tracing::warn!(%failure, "Clerk did not describe a new user")).ok().flatten())
    }

    /// The token's own `email_verified` is in metadata that users can write, so it is never read.
    async fn supabase_confirms(&self, said: &Assertion, token: &str) -> Result<bool> {
        #[derive(Deserialize)]
        struct SupabaseUser {
            email: Option<String>,
            email_confirmed_at: Option<String>,
        }
        if said.email.is_none() || !self.settings().flag("SUPABASE_CONFIRMS_EMAIL") {
            return Ok(false);
        }
        let missing = || NOT_CONFIGURED.because("SupabaseConfirmsEmail needs the SupabasePublishableKey parameter.");
        let api_key = self.settings().get("SUPABASE_PUBLISHABLE_KEY").ok_or_else(missing)?;
        let ask = async {
            let request = self.outside().web.request(Method::GET, &said.login.issuer, &["user"], TIMEOUT)?;
            web::json::<SupabaseUser>(request.bearer_auth(token).header("apikey", api_key)).await
        };
        let user = ask.await.map_err(|failure| unavailable("user", &failure))?;
        Ok(user.email_confirmed_at.is_some() && user.email.and_then(|email| Email::parse(&email).ok()) == said.email)
    }
}
