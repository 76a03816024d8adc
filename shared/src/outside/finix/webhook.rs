//! Finix's webhook: who may call it, and what an event says.

use data_encoding::{BASE64, HEXLOWER_PERMISSIVE};
use http::HeaderMap;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use super::resources::{Embedded, moment};
use crate::{
    crypto,
    domain::{Time, finix::Fact},
    outside::signature::{self, BadSignature},
};

/// How Finix proves itself. Finix also offers no authentication at all, which is never accepted.
pub struct WebhookGuard {
    pub(super) bearer: Option<SecretString>,
    /// `username:password`.
    pub(super) basic: Option<SecretString>,
    pub(super) signing_key: Option<SecretString>,
}

impl WebhookGuard {
    pub fn admits(&self, headers: &HeaderMap) -> bool {
        let header = headers.get("authorization").and_then(|value| value.to_str().ok());
        let (expected, offered): (_, Vec<u8>) = match header.and_then(|value| value.split_once(' ')) {
            Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => (&self.bearer, token.trim().into()),
            Some((scheme, pair)) if scheme.eq_ignore_ascii_case("basic") => {
                (&self.basic, BASE64.decode(pair.trim().as_bytes()).unwrap_or_default())
            }
            _ => return false,
        };
        expected.as_ref().is_some_and(|expected| crypto::same(expected.expose_secret(), &offered))
    }

    /// Passes any request when no signing key is configured.
    pub fn check_signature(&self, headers: &HeaderMap, body: &[u8], now: Time) -> Result<(), BadSignature> {
        let Some(key) = &self.signing_key else { return Ok(()) };
        let header = headers.get("finix-signature").and_then(|value| value.to_str().ok()).unwrap_or_default();
        let values = |name: &'static str| header.split(',').filter_map(move |part| part.trim().strip_prefix(name));
        let timestamp = values("timestamp=").next().ok_or(BadSignature::Missing)?;
        signature::check_fresh(timestamp, now)?;
        let offered = values("sig=").filter_map(|hex| HEXLOWER_PERMISSIVE.decode(hex.as_bytes()).ok());
        signature::check_any(key.expose_secret().as_bytes(), &format!("{timestamp}:"), body, offered)
    }
}

/// An event, cut down to the fields that Gangway uses. The rest, which includes bank details, is never kept.
#[derive(Debug, PartialEq)]
pub struct Event {
    pub id: Option<String>,
    /// Empty for an event about anything but a seller's onboarding.
    pub facts: Vec<Fact>,
}

impl Event {
    /// Finix sends an empty event when a webhook is created, before its signing key can be known here.
    pub fn is_test(body: &[u8]) -> bool {
        matches!(
            body.iter().filter(|byte| !byte.is_ascii_whitespace()).take(3).collect::<Vec<_>>()[..],
            [] | [b'{', b'}']
        )
    }

    pub fn parse(body: &[u8]) -> serde_json::Result<Self> {
        #[derive(Deserialize)]
        struct Envelope {
            id: Option<String>,
            occurred_at: Option<String>,
            #[serde(rename = "_embedded")]
            embedded: Option<Embedded>,
        }
        let Envelope { id, occurred_at, embedded } = serde_json::from_slice(body)?;
        Ok(Self { id, facts: embedded.unwrap_or_default().facts(occurred_at.as_deref().and_then(moment)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIGNED: &str = "timestamp=1700000000, sig=3cab9617e0eef2c2a7dae16026a85fd394f21651f0bd3b13187b4479b17d7f46";

    fn check(body: &str, at: i64) -> Result<(), BadSignature> {
        let guard = WebhookGuard { bearer: None, basic: None, signing_key: Some("test_key".into()) };
        let mut headers = HeaderMap::new();
        headers.insert("finix-signature", SIGNED.parse().unwrap());
        guard.check_signature(&headers, body.as_bytes(), Time::from_timestamp(at, 0).unwrap())
    }

    #[test]
    fn a_signature_covers_the_body_for_five_minutes() {
        assert_eq!(check(r#"{"id":"event_1"}"#, 1_700_000_300), Ok(()));
        assert_eq!(check(r#"{"id":"event_1"}"#, 1_700_000_301), Err(BadSignature::Stale));
        assert_eq!(check(r#"{"id":"event_2"}"#, 1_700_000_000), Err(BadSignature::Mismatch));
    }

    #[test]
    fn a_merchant_without_its_own_time_takes_the_zoneless_time_of_its_event() {
        let body = r#"{"occurred_at":"2017-11-30T23:29:22.877","_embedded":{"merchants":[
            {"id":"MU1","identity":"ID1","onboarding_state":"SOMETHING_NEW"}]}}"#;
        let [Fact::Merchant(merchant)] = &Event::parse(body.as_bytes()).unwrap().facts[..] else {
            panic!("no merchant")
        };
        assert_eq!(merchant.updated_at, "2017-11-30T23:29:22.877Z".parse::<Time>().unwrap());
        assert_eq!(merchant.state, None);
    }
}
