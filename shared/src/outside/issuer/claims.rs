//! What each provider's signed token must say, and what is taken from it.

use serde::Deserialize;
use serde_json::Value;

use crate::{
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

/// Beyond `sub` and `exp`, providers and their custom templates give claims every type, so they are read loosely.
#[derive(Deserialize)]
pub(super) struct Claims {
    sub: String,
    exp: f64,
    #[serde(flatten)]
    rest: Value,
}

impl Claims {
    /// The error is for the log.
    pub fn check(&self, provider: Provider, settings: &Settings, now: Time) -> Result<(), &'static str> {
        let require = |holds: bool, why| if holds { Ok(()) } else { Err(why) };
        let (rest, now) = (&self.rest, now.timestamp() as f64);
        require(now < self.exp + SKEW_SECONDS, "expired")?;
        require(rest["nbf"].as_f64().is_none_or(|nbf| nbf <= now + SKEW_SECONDS), "not valid yet")?;
        require((1..=255).contains(&self.sub.len()), "no subject")?;
        match provider {
            Provider::Clerk => {
                // A native app has no origin, so Clerk gives its tokens no `azp`.
                let is_ours = rest["azp"].is_null() || rest["azp"].as_str().is_some_and(|it| is_party(settings, it));
                require(is_ours, "azp is not an authorized party")?;
                require(rest["sts"] != "pending", "the session has a step left")?;
                require(rest["act"].is_null(), "impersonation")
            }
            Provider::Supabase => {
                require(self.is_for("authenticated"), "wrong audience")?;
                require(rest["role"] == "authenticated" && rest["is_anonymous"] != true, "not a signed-in user")
            }
            Provider::Oidc => {
                let audiences = settings.get("OIDC_AUDIENCE").into_iter().flat_map(|list| list.split(','));
                let is_ours = audiences.map(str::trim).any(|audience| !audience.is_empty() && self.is_for(audience));
                require(is_ours, "wrong audience, or OidcAudience is not set")
            }
        }
    }

    fn is_for(&self, audience: &str) -> bool {
        let aud = &self.rest["aud"];
        aud == audience || aud.as_array().is_some_and(|list| list.iter().any(|member| member == audience))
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
