//! Asks a provider for what its token leaves out.

use std::time::Duration;

use reqwest::Method;
use serde::Deserialize;

use super::{TIMEOUT, claims::Profile, unavailable};
use crate::{
    App, Result,
    domain::{
        field::Email,
        parse::Field,
        refusal::ErrorCode,
        user::identity::{Assertion, Provider},
    },
    outside::{Failure, NOT_CONFIGURED, clerk::ClerkUser, web},
};

/// Someone is waiting for `/me`, which can mostly do without the answer.
const USERINFO_TIMEOUT: Duration = Duration::from_secs(3);

/// What the caller holds from their provider.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub bearer: &'a str,
    /// An access token for OpenID Connect's userinfo endpoint, which takes no ID token.
    pub userinfo: Option<&'a str>,
}

impl App {
    /// For a login that is new or may have changed. Needs `Secret(Clerk)`.
    pub async fn complete_assertion(&self, said: Assertion, tokens: Tokens<'_>) -> Result<Assertion> {
        match said.login.provider {
            Provider::Clerk => Ok(match self.ask_clerk(&said.login.subject).await? {
                Some(user) => {
                    let full = user.assertion(&said.login.issuer);
                    Assertion { requested_role: full.requested_role.or(said.requested_role), ..full }
                }
                None => said,
            }),
            Provider::Supabase => {
                Ok(Assertion { email_verified: self.supabase_confirms(&said, tokens.bearer).await?, ..said })
            }
            Provider::Oidc if said.email.is_some() && said.email_verified => Ok(said),
            Provider::Oidc => Ok(match self.ask_userinfo(&said, tokens).await? {
                Some(full) if said.email.is_none() || said.email == full.email => Assertion {
                    email: full.email,
                    email_verified: full.email_verified,
                    phone: said.phone.or(full.phone),
                    name: said.name.or(full.name),
                    requested_role: said.requested_role.or(full.requested_role),
                    ..said
                },
                _ => said,
            }),
        }
    }

    /// An outage of Clerk only delays the answer: the webhook and the identity worker bring it later.
    async fn ask_clerk(&self, subject: &str) -> Result<Option<ClerkUser>> {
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
        let user = ask.await.map_err(|failure| match &failure {
            // Supabase's gateway refuses a wrong publishable key with 401 too, but names no code as its sign-in does.
            Failure::Refused { status, reason }
                if *status == 403 || (matches!(status, 401 | 404) && reason != web::NO_REASON) =>
            {
                ErrorCode::UNAUTHENTICATED.because("The token's session has ended. Sign in again.").into()
            }
            _ => unavailable("user", &failure),
        })?;
        Ok(user.email_confirmed_at.is_some() && user.email.and_then(|email| Email::parse(&email).ok()) == said.email)
    }

    /// `None` if the provider has no such endpoint, or does not take the bearer token there.
    async fn ask_userinfo(&self, said: &Assertion, tokens: Tokens<'_>) -> Result<Option<Assertion>> {
        let endpoint = self.outside().issuers.discovered().as_ref().and_then(|(_, it)| it.userinfo_endpoint.clone());
        let Some(endpoint) = endpoint else { return Ok(None) };
        let ask = async {
            let request = self.outside().web.request(Method::GET, &endpoint, &[], USERINFO_TIMEOUT)?;
            web::json::<Profile>(request.bearer_auth(tokens.userinfo.unwrap_or(tokens.bearer))).await
        };
        let why = match ask.await {
            // Without this check, another person's access token would lend the caller their address.
            Ok(profile) if profile.sub == said.login.subject => {
                return Ok(Some(profile.assertion(Provider::Oidc, &said.login.issuer)));
            }
            Ok(_) => "describes another person".to_owned(),
            Err(failure @ (Failure::Refused { status: ..500, .. } | Failure::Unreadable(_))) => failure.to_string(),
            Err(failure) => return Err(unavailable("userinfo", &failure)),
        };
        if tokens.userinfo.is_some() {
            let message = format!("Given the access token, the provider's userinfo endpoint {why}.");
            return Err(ErrorCode::UNAUTHENTICATED.because(message).into());
        }
        tracing::info!(why, "the userinfo endpoint gave no address for a bearer token");
        Ok(None)
    }
}
