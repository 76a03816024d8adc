//! A case as one ZIP file, with a signed list of what is in it.

use std::collections::BTreeMap;

use aws_lc_rs::signature::{ED25519, Ed25519KeyPair, KeyPair, UnparsedPublicKey};
use data_encoding::HEXLOWER_PERMISSIVE as HEX;
use serde::{Deserialize, Serialize};

use super::packer::Packer;
use crate::{
    crypto,
    domain::{Time, document::Document, id::ApplicationId},
};

pub const FORMAT: u32 = 1;
pub const MANIFEST: &str = "manifest.json";
pub const SIGNATURE: &str = "manifest.sig";
pub const TRAIL: &str = "audit.jsonl";

/// The files of an archive, by path.
pub type Contents = BTreeMap<String, Vec<u8>>;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Manifest {
    pub format: u32,
    pub application_id: ApplicationId,
    pub exported_at: Time,
    /// The length of the audit trail and its last hash, without which a lost tail would not show.
    pub events: u64,
    pub last_event: String,
    /// The SHA-256 of every other file.
    pub files: BTreeMap<String, String>,
    /// The Ed25519 key that signed this manifest, in hex.
    pub public_key: String,
}

pub fn part_path(version: u64, part: &str) -> String {
    format!("approvals/{version}/{part}.json")
}

pub fn document_path(document: &Document) -> String {
    format!("documents/{}", document.file_type.file_name(&document.sha256))
}

/// The deployment's signing key. It follows from a secret that is never rotated, so it stays the same.
pub struct Signer(Ed25519KeyPair);

impl Signer {
    pub fn from_secret(secret: &str) -> Self {
        let seed = crypto::hmac_sha256(secret.as_bytes(), b"case archive signing key");
        Self(Ed25519KeyPair::from_seed_unchecked(&seed).expect("any 32 bytes are an Ed25519 seed"))
    }

    pub fn public_key(&self) -> String {
        HEX.encode(self.0.public_key().as_ref())
    }

    /// Adds the manifest and its signature to the files, and begins the archive with them.
    pub fn seal(&self, manifest: &Manifest, mut contents: Contents) -> std::io::Result<Packer> {
        let manifest = serde_json::to_vec_pretty(manifest)?;
        contents.insert(SIGNATURE.to_owned(), HEX.encode(self.0.sign(&manifest).as_ref()).into_bytes());
        contents.insert(MANIFEST.to_owned(), manifest);
        Packer::with(contents)
    }
}

pub fn is_signed(public_key: &str, message: &[u8], signature: &[u8]) -> bool {
    let decoded = HEX.decode(public_key.as_bytes()).ok().zip(HEX.decode(signature.trim_ascii()).ok());
    decoded.is_some_and(|(key, signature)| UnparsedPublicKey::new(&ED25519, key).verify(message, &signature).is_ok())
}

pub fn pack(contents: Contents) -> std::io::Result<Vec<u8>> {
    Packer::with(contents)?.finish()
}
