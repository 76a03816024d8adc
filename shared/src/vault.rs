//! Encrypts single values with AES-256-GCM under a key ring from Secrets Manager.
//!
//! A ring is `{"current": "k2", "k1": "…", "k2": "…"}`. New values use the current key and name it, so older ones open
//! for as long as their key stays in the ring.

use std::collections::HashMap;

use aws_lc_rs::aead::{AES_256_GCM, Aad, LessSafeKey, NONCE_LEN, Nonce, UnboundKey};
use data_encoding::{BASE64URL_NOPAD, HEXLOWER};
pub use secrecy::{ExposeSecret, SecretString};

use crate::{
    App, Error, Result, crypto,
    domain::{
        parse::Field,
        sealed::{Protected, Sealed},
    },
    function::Secret,
};

const SHORTEST_KEY: usize = 32;

impl App {
    pub async fn seal(&self, ring: Secret, text: &str) -> Result<Sealed> {
        Ring::parse(ring, &*self.secret(ring).await?)?.seal(text)
    }

    pub async fn open(&self, sealed: &Sealed) -> Result<SecretString> {
        let (name, key_id, body) = parts(sealed).ok_or_else(|| Error::internal("a sealed value is malformed"))?;
        let mut ring = Ring::parse(name, &*self.secret(name).await?)?;
        if !ring.keys.contains_key(key_id) {
            // Another function has already seen a rotation.
            ring = Ring::parse(name, &*self.fresh_secret(name).await?)?;
        }
        ring.open(key_id, body)
    }

    /// Prepares an SSN, personal id or bank number for storage. Needs `FieldKeys` and `FingerprintKey`.
    pub async fn protect(&self, kind: &str, value: &str) -> Result<Protected> {
        let length = value.chars().count();
        let tail = if length >= 8 { value.chars().skip(length - 4).collect() } else { String::new() };
        let sealed = self.seal(Secret::FieldKeys, value).await?;
        Ok(Protected { sealed, tail, fingerprint: self.fingerprint(kind, value).await? })
    }

    /// A hash that finds equal values and, being keyed, cannot be reversed by trying every number.
    pub async fn fingerprint(&self, kind: &str, value: &str) -> Result<String> {
        Ok(self.fingerprinter(kind).await?(value))
    }

    /// As [`Self::fingerprint`], for many values.
    pub async fn fingerprinter(&self, kind: &str) -> Result<impl Fn(&str) -> String + use<>> {
        let (key, kind) = (self.secret(Secret::FingerprintKey).await?, kind.to_owned());
        Ok(move |value: &str| {
            let hash = crypto::hmac_sha256(key.expose_secret().as_bytes(), format!("{kind}\n{value}").as_bytes());
            HEXLOWER.encode(&hash[..16])
        })
    }
}

/// The ring, key id and body of a sealed value.
pub fn parts(sealed: &Sealed) -> Option<(Secret, &str, &str)> {
    let (ring, rest) = sealed.0.strip_prefix("sealed.")?.split_once('.')?;
    let (key_id, body) = rest.rsplit_once('.')?;
    Some((Secret::parse(ring).ok()?, key_id, body))
}

struct Ring {
    name: Secret,
    current: String,
    keys: HashMap<String, String>,
}

impl Ring {
    fn parse(name: Secret, secret: &SecretString) -> Result<Self> {
        let malformed = || Error::Internal(format!("the secret {name} is not a key ring"));
        let mut keys: HashMap<String, String> =
            serde_json::from_str(secret.expose_secret()).map_err(|_| malformed())?;
        Ok(Self { name, current: keys.remove("current").ok_or_else(malformed)?, keys })
    }

    fn key(&self, id: &str) -> Result<LessSafeKey> {
        let material = self.keys.get(id).filter(|material| material.len() >= SHORTEST_KEY).ok_or_else(|| {
            Error::Internal(format!("{} has no key {id} of {SHORTEST_KEY} characters or more", self.name))
        })?;
        let key = crypto::hmac_sha256(material.as_bytes(), self.name.as_str().as_bytes());
        UnboundKey::new(&AES_256_GCM, &key).map(LessSafeKey::new).map_err(Error::internal)
    }

    fn seal(&self, text: &str) -> Result<Sealed> {
        let nonce = crypto::random_bytes::<NONCE_LEN>();
        let mut body = text.as_bytes().to_vec();
        self.key(&self.current)?
            .seal_in_place_append_tag(Nonce::assume_unique_for_key(nonce), Aad::empty(), &mut body)
            .map_err(Error::internal)?;
        let body = BASE64URL_NOPAD.encode(&[&nonce[..], &body].concat());
        Ok(Sealed(format!("sealed.{}.{}.{body}", self.name, self.current)))
    }

    fn open(&self, key_id: &str, body: &str) -> Result<SecretString> {
        let broken = || Error::Internal(format!("a value sealed by {} key {key_id} does not open", self.name));
        let mut bytes = BASE64URL_NOPAD.decode(body.as_bytes()).map_err(|_| broken())?;
        let (nonce, body) = bytes.split_first_chunk_mut::<NONCE_LEN>().ok_or_else(broken)?;
        let nonce = Nonce::assume_unique_for_key(*nonce);
        let text = self.key(key_id)?.open_in_place(nonce, Aad::empty(), body).map_err(|_| broken())?;
        std::str::from_utf8(text).map(SecretString::from).map_err(|_| broken())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(name: Secret, current: &str) -> Ring {
        let json = serde_json::json!({ "current": current, "k1": "a".repeat(64), "k2": "b".repeat(64) });
        Ring::parse(name, &json.to_string().into()).unwrap()
    }

    #[test]
    fn a_value_opens_after_the_ring_moves_to_a_new_key() {
        let sealed = ring(Secret::FieldKeys, "k1").seal("123456789").unwrap();
        let (_, key_id, body) = parts(&sealed).unwrap();
        assert!(!sealed.0.contains("123456789"));
        assert_eq!(ring(Secret::FieldKeys, "k2").open(key_id, body).unwrap().expose_secret(), "123456789");
    }

    #[test]
    fn a_value_does_not_open_once_changed_or_under_another_ring() {
        let fields = ring(Secret::FieldKeys, "k1");
        let sealed = fields.seal("123456789").unwrap();
        let (_, key_id, body) = parts(&sealed).unwrap();
        let changed = format!("{}{}", if body.starts_with('A') { 'B' } else { 'A' }, &body[1..]);
        assert!(fields.open(key_id, &changed).is_err());
        assert!(ring(Secret::LinkKeys, "k1").open(key_id, body).is_err());
    }
}
