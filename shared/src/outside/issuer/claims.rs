//! What each provider's signed token must say, and what is taken from it.

use serde::Deserialize;
use serde_json::Value;

use super::Issuer;
use crate::{
    App,
    domain::{
        Time,
        field::Phone,
        parse::Field,
        user::identity::{Assertion, Login, Provider},
    },
    settings::Settings,
};

/// How far the issuer's clock may be from ours.
const SKEW_SECONDS: f64 = 5.0;
/// The names that providers give to the client that a token was issued to.
const CLIENT_CLAIMS: [&str; 4] = ["client_id", "azp", "cid", "appid"];

#[derive(Deserialize)]
pub(super) struct Claims {
    exp: f64,
    #[serde(flatten)]
    pub profile: Profile,
}

/// What a token or a userinfo endpoint says. Providers and their custom templates give claims every type, so all but
/// `sub` are read loosely.
#[derive(Deserialize)]
pub(super) struct Profile {
    pub sub: String,
    #[serde(flatten)]
    rest: Value,
}

impl Claims {
    /// Admits only a person's session with this deployment. `typ` is the header's. The error is for the log.
    pub fn check(
        &self,
        issuer: &Issuer,
        typ: Option<&str>,
        audiences: Option<&str>,
        app: &App,
    ) -> Result<(), &'static str> {
        let require = |holds: bool, why| if holds { Ok(()) } else { Err(why) };
        let (said, rest, now) = (&self.profile, &self.profile.rest, app.now().timestamp() as f64);
        let settings = app.settings();
        require(rest["iss"].as_str().is_some_and(|iss| iss.trim_end_matches('/') == issuer.url), "another issuer")?;
        require(now < self.exp + SKEW_SECONDS, "expired")?;
        require(rest["nbf"].as_f64().is_none_or(|nbf| nbf <= now + SKEW_SECONDS), "not valid yet")?;
        require((1..=255).contains(&said.sub.len()), "no subject")?;
        let typ = typ.unwrap_or("jwt").to_ascii_lowercase();
        let typ = typ.strip_prefix("application/").unwrap_or(&typ);
        match issuer.provider {
            Provider::Clerk => {
                // Clerk signs OAuth, template and machine tokens with the same key.
                require(typ == "jwt" && rest["sid"].as_str().is_some_and(|sid| !sid.is_empty()), "not a session")?;
                // A native app has no origin, so Clerk gives its tokens no `azp`.
                let is_ours = rest["azp"].is_null() || rest["azp"].as_str().is_some_and(|it| is_party(settings, it));
                require(is_ours, "azp is not an authorized party")?;
                require(rest["sts"] != "pending", "the session has a step left")?;
                require(rest["act"].is_null(), "impersonation")
            }
            Provider::Supabase => {
                require(said.is_for("authenticated"), "wrong audience")?;
                require(rest["client_id"].is_null(), "issued to another app")?;
                require(rest["role"] == "authenticated" && rest["is_anonymous"] != true, "not a signed-in user")
            }
            Provider::Oidc => {
                let mut ours = audiences.into_iter().flat_map(|list| list.split(',')).map(str::trim);
                let is_ours = ours.any(|name| !name.is_empty() && (said.is_for(name) || said.is_only_held_by(name)));
                require(is_ours, "wrong audience, or OidcAudience is not set")?;
                // A logout token has the audience and the subject of an ID token.
                let signs_in = matches!(typ, "jwt" | "jose" | "at+jwt" | "id_token+jwt") && rest["events"].is_null();
                require(signs_in, "neither an ID token nor an access token")?;
                require(!said.is_program(), "issued to a program, not to a person")
            }
        }
    }

    /// Whether this is the ID token that this client asked for with this nonce.
    pub fn answers(&self, client: &str, nonce: &str) -> bool {
        let rest = &self.profile.rest;
        self.profile.is_for(client) && rest["nonce"] == nonce && (rest["azp"].is_null() || rest["azp"] == client)
    }
}

impl Profile {
    fn is_for(&self, audience: &str) -> bool {
        let aud = &self.rest["aud"];
        aud == audience || aud.as_array().is_some_and(|list| list.iter().any(|member| member == audience))
    }

    /// Whether this is an access token of that client which is meant for no API. Cognito gives those no `aud`, and
    /// Keycloak that of its own account page.
    fn is_only_held_by(&self, client: &str) -> bool {
        let aud = &self.rest["aud"];
        (aud.is_null() || aud == "account") && self.client() == Some(client)
    }

    fn client(&self) -> Option<&str> {
        CLIENT_CLAIMS.iter().find_map(|name| self.rest[name].as_str())
    }

    /// Whether the token came from the client-credentials grant. No claim says so at every provider.
    fn is_program(&self) -> bool {
        let (sub, rest) = (self.sub.as_str(), &self.rest);
        // RFC 9068, and so Cognito, Okta and most others.
        let is_own_subject = CLIENT_CLAIMS.iter().any(|name| rest[name] == sub) || self.is_for(sub);
        let names_grant = |name| matches!(rest[name].as_str(), Some("client-credentials" | "client_credentials"));
        let at_auth0 = sub.ends_with("@clients") || names_grant("gty") || names_grant("grant_type");
        let at_keycloak = rest["preferred_username"].as_str().is_some_and(|name| name.starts_with("service-account-"));
        // Only an access token says how its client signed in, and only a person's has scopes.
        let has_no_user = !(rest["azpacr"].is_null() && rest["appidacr"].is_null()) && rest["scp"].is_null();
        let at_entra = rest["idtyp"] == "app" || has_no_user;
        is_own_subject || at_auth0 || at_keycloak || at_entra
    }

    pub fn assertion(&self, provider: Provider, issuer: &str) -> Assertion {
        let issued_at = self.rest["iat"].as_i64().and_then(|seconds| Time::from_timestamp(seconds, 0));
        let verified = &self.rest["email_verified"];
        let phone = ["phone", "phone_number"].into_iter().find_map(|name| self.rest[name].as_str());
        Assertion {
            login: Login::new(provider, issuer, &self.sub),
            // Clerk dates its records by their last change, which a token does not tell.
            as_of: issued_at.filter(|_| provider != Provider::Clerk).unwrap_or_default(),
            email: self.first(&["/email"]),
            email_verified: provider != Provider::Supabase && (*verified == true || verified == "true"),
            // Supabase leaves out the plus.
            phone: phone.and_then(Phone::from_provider),
            name: self.first(&["/name", "/user_metadata/full_name", "/user_metadata/name"]),
            requested_role: self.first(&[
                "/requested_role",
                "/user_metadata/requested_role",
                "/unsafe_metadata/requested_role",
            ]),
            is_ours: false,
        }
    }

    fn first<T: Field>(&self, pointers: &[&str]) -> Option<T> {
        pointers.iter().find_map(|pointer| T::parse(self.rest.pointer(pointer)?.as_str()?).ok())
    }
}

fn is_party(settings: &Settings, origin: &str) -> bool {
    let lists = ["APP_URL", "CLERK_AUTHORIZED_PARTIES"].into_iter().filter_map(|name| settings.get(name));
    lists
        .flat_map(|list| list.split(','))
        .any(|party| party.trim().trim_end_matches('/') == origin && !origin.is_empty())
}
