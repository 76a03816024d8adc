//! Clerk's webhook, which Svix signs and delivers.

use data_encoding::BASE64;
use http::HeaderMap;
use serde::Deserialize;

use super::ClerkUser;
use crate::{
    domain::Time,
    outside::signature::{self, BadSignature},
};

/// The key behind a `whsec_…` secret.
pub struct WebhookKey(Vec<u8>);

impl WebhookKey {
    pub fn parse(secret: &str) -> Option<Self> {
        let encoded = secret.trim().trim_start_matches("whsec_");
        BASE64.decode(encoded.as_bytes()).ok().filter(|key| !key.is_empty()).map(Self)
    }

    pub fn check(&self, headers: &HeaderMap, body: &[u8], now: Time) -> Result<(), BadSignature> {
        let header = |name: &str| {
            let value = headers.get(format!("svix-{name}")).or_else(|| headers.get(format!("webhook-{name}")));
            value.and_then(|value| value.to_str().ok()).ok_or(BadSignature::Missing)
        };
        let (id, timestamp) = (header("id")?, header("timestamp")?);
        let offered = header("signature")?.split(' ').filter_map(|entry| entry.strip_prefix("v1,"));
        signature::check_fresh(timestamp, now)?;
        let offered = offered.filter_map(|tag| BASE64.decode(tag.as_bytes()).ok());
        signature::check_any(&self.0, &format!("{id}.{timestamp}."), body, offered)
    }
}

pub enum Event {
    /// `user.created` and `user.updated`: either may come first, so they mean the same.
    Saved(Box<ClerkUser>),
    Deleted {
        subject: String,
    },
    Other,
}

impl Event {
    pub fn parse(body: &[u8]) -> serde_json::Result<Self> {
        #[derive(Deserialize)]
        struct Envelope {
            r#type: String,
            #[serde(default)]
            data: serde_json::Value,
        }
        let Envelope { r#type, data } = serde_json::from_slice(body)?;
        Ok(match (r#type.as_str(), data["id"].as_str()) {
            ("user.created" | "user.updated", _) => Self::Saved(Box::deserialize(&data)?),
            ("user.deleted", Some(subject)) => Self::Deleted { subject: subject.to_owned() },
            _ => Self::Other,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIGNED_AT: i64 = 1_614_265_330;
    const BODY: &str = r#"{"test": 2432232314}"#;
    const SIGNATURE: &str = "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=";

    fn check(signature: &str, body: &str, at: i64) -> Result<(), BadSignature> {
        let mut headers = HeaderMap::new();
        headers.insert("svix-id", "msg_p5jXN8AQM9LWM0D4loKWxJek".parse().unwrap());
        headers.insert("svix-timestamp", SIGNED_AT.into());
        headers.insert("svix-signature", signature.parse().unwrap());
        let key = WebhookKey::parse("whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw").unwrap();
        key.check(&headers, body.as_bytes(), Time::from_timestamp(at, 0).unwrap())
    }

    #[test]
    fn the_vector_that_svix_publishes_passes() {
        assert_eq!(check(SIGNATURE, BODY, SIGNED_AT), Ok(()));
    }

    #[test]
    fn one_matching_signature_of_version_one_is_enough() {
        assert_eq!(check(&format!("v1,AAAA v2,BBBB {SIGNATURE}"), BODY, SIGNED_AT), Ok(()));
        assert_eq!(check(&SIGNATURE.replace("v1,", "v2,"), BODY, SIGNED_AT), Err(BadSignature::Mismatch));
    }

    #[test]
    fn another_body_or_time_is_refused() {
        assert_eq!(check(SIGNATURE, r#"{"test":2432232314}"#, SIGNED_AT), Err(BadSignature::Mismatch));
        assert_eq!(check(SIGNATURE, BODY, SIGNED_AT + 301), Err(BadSignature::Stale));
        assert_eq!(check(SIGNATURE, BODY, SIGNED_AT - 301), Err(BadSignature::Stale));
    }
}
