//! Standard Webhooks secrets and signatures.

use data_encoding::BASE64;
use shared::{Error, Result, crypto};

const PREFIX: &str = "whsec_";

pub fn new_secret() -> String {
    format!("{PREFIX}{}", BASE64.encode(&crypto::random_bytes::<32>()))
}

pub fn sign(secret: &str, id: &str, timestamp: i64, payload: &str) -> Result<String> {
    let key = BASE64.decode(secret.trim_start_matches(PREFIX).as_bytes()).map_err(Error::internal)?;
    Ok(format!("v1,{}", BASE64.encode(&crypto::hmac_sha256(&key, format!("{id}.{timestamp}.{payload}").as_bytes()))))
}
