//! An issuer's published keys, kept between requests.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use jsonwebtoken::{Algorithm, DecodingKey};
use serde::Deserialize;
use tokio::sync::Mutex;

use crate::outside::Failure;

/// How long a withdrawn key can go on being trusted while the issuer is reachable.
pub(super) const FRESH_FOR: Duration = Duration::from_secs(600);
/// How long known keys carry sign-in through an outage of the issuer.
const USABLE_FOR: Duration = Duration::from_secs(24 * 3600);
/// Anyone can send a made-up key id, so those cause at most one fetch in this time.
const BETWEEN_MISSES: Duration = Duration::from_secs(30);
const AFTER_FAILURE: Duration = Duration::from_secs(10);

#[derive(Deserialize)]
pub(super) struct KeySet {
    keys: Vec<PublishedKey>,
}

/// Read loosely, so that one key of an unknown kind does not hide the others.
#[derive(Deserialize)]
struct PublishedKey {
    kid: Option<String>,
    kty: Option<String>,
    alg: Option<String>,
    r#use: Option<String>,
    crv: Option<String>,
    n: Option<String>,
    e: Option<String>,
    x: Option<String>,
    y: Option<String>,
}

impl PublishedKey {
    /// A symmetric key is never taken from a key set: whoever can read the set could sign with it.
    fn for_algorithm(&self, algorithm: Algorithm) -> Option<DecodingKey> {
        let other_algorithm = self.alg.as_deref().is_some_and(|name| name.parse().ok() != Some(algorithm));
        if other_algorithm || self.r#use.as_deref().is_some_and(|purpose| purpose != "sig") {
            return None;
        }
        let key = match (algorithm, self.kty.as_deref()?, self.crv.as_deref()) {
            (Algorithm::RS256 | Algorithm::PS256, "RSA", _) => {
                DecodingKey::from_rsa_components(self.n.as_deref()?, self.e.as_deref()?)
            }
            (Algorithm::ES256, "EC", Some("P-256")) => {
                DecodingKey::from_ec_components(self.x.as_deref()?, self.y.as_deref()?)
            }
            (Algorithm::EdDSA, "OKP", Some("Ed25519")) => DecodingKey::from_ed_components(self.x.as_deref()?),
            _ => return None,
        };
        key.ok()
    }
}

#[derive(Default)]
pub(super) struct KeyCache(Mutex<Cached>);

#[derive(Default)]
struct Cached {
    keys: Vec<(Option<String>, Arc<DecodingKey>)>,
    fetched_at: Option<Instant>,
    missed_at: Option<Instant>,
    failed: Option<(Instant, Failure)>,
}

impl Cached {
    fn find(&self, kid: Option<&str>) -> Option<Arc<DecodingKey>> {
        match (&self.keys[..], kid) {
            ([(_, only)], None) => Some(only.clone()),
            (_, None) => None,
            (keys, kid) => keys.iter().find(|(id, _)| id.as_deref() == kid).map(|(_, key)| key.clone()),
        }
    }
}

impl KeyCache {
    /// `fetch` is awaited only if needed. The lock is held meanwhile, so simultaneous requests share one fetch.
    pub async fn key(
        &self,
        kid: Option<&str>,
        algorithm: Algorithm,
        now: Instant,
        fetch: impl Future<Output = Result<KeySet, Failure>>,
    ) -> Result<Option<Arc<DecodingKey>>, Failure> {
        let within = |since: Option<Instant>, span| since.is_some_and(|since| now.duration_since(since) < span);
        let mut cached = self.0.lock().await;
        let fresh = within(cached.fetched_at, FRESH_FOR);
        let missed = fresh && cached.find(kid).is_none() && !within(cached.missed_at, BETWEEN_MISSES);
        if (missed || !fresh) && !within(cached.failed.as_ref().map(|(at, _)| *at), AFTER_FAILURE) {
            if missed {
                cached.missed_at = Some(now);
            }
            match fetch.await {
                Ok(set) => {
                    let usable = |key: &PublishedKey| Some((key.kid.clone(), Arc::new(key.for_algorithm(algorithm)?)));
                    cached.keys = set.keys.iter().filter_map(usable).collect();
                    (cached.fetched_at, cached.failed) = (Some(now), None);
                }
                Err(failure) => {
                    tracing::warn!(%failure, "an issuer's keys could not be fetched");
                    cached.failed = Some((now, failure));
                }
            }
        }
        match (cached.find(kid).filter(|_| within(cached.fetched_at, USABLE_FOR)), &cached.failed) {
            (None, Some((_, failure))) => Err(failure.clone()),
            (key, _) => Ok(key),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Looks for `kid` so many seconds after `start`, while the issuer publishes one key or is down.
    async fn finds(cache: &KeyCache, start: Instant, seconds: u64, kid: &str, published: Option<&str>) -> Option<bool> {
        let fetch = async {
            let kid = published.ok_or(Failure::Unreachable("down".into()))?;
            let set = serde_json::json!({ "keys": [{ "kty": "RSA", "kid": kid, "n": "AQAB", "e": "AQAB" }] });
            Ok(serde_json::from_value(set).unwrap())
        };
        let found = cache.key(Some(kid), Algorithm::RS256, start + Duration::from_secs(seconds), fetch).await;
        found.ok().map(|key| key.is_some())
    }

    #[tokio::test]
    async fn a_withdrawn_key_is_dropped_after_ten_minutes() {
        let (cache, start) = (KeyCache::default(), Instant::now());
        assert_eq!(finds(&cache, start, 0, "a", Some("a")).await, Some(true));
        assert_eq!(finds(&cache, start, 599, "a", Some("b")).await, Some(true));
        assert_eq!(finds(&cache, start, 600, "a", Some("b")).await, Some(false));
    }

    #[tokio::test]
    async fn unknown_key_ids_are_looked_up_twice_a_minute() {
        let (cache, start) = (KeyCache::default(), Instant::now());
        assert_eq!(finds(&cache, start, 0, "a", Some("a")).await, Some(true));
        assert_eq!(finds(&cache, start, 1, "made-up", Some("a")).await, Some(false));
        assert_eq!(finds(&cache, start, 30, "b", Some("b")).await, Some(false));
        assert_eq!(finds(&cache, start, 31, "b", Some("b")).await, Some(true));
    }

    #[tokio::test]
    async fn known_keys_outlast_an_outage_by_a_day() {
        let (cache, start) = (KeyCache::default(), Instant::now());
        assert_eq!(finds(&cache, start, 0, "a", Some("a")).await, Some(true));
        assert_eq!(finds(&cache, start, 86_399, "a", None).await, Some(true));
        assert_eq!(finds(&cache, start, 86_400, "a", None).await, None);
    }
}
