//! Tries the empty password on a PDF's standard security handler (ISO 32000-2, 7.6.4), as every reader does first.
//! A file that only restricts printing or copying is encrypted under that one.

use aws_lc_rs::{
    cipher::{AES_128, EncryptingKey, EncryptionContext, UnboundCipherKey},
    digest::{SHA256, SHA384, SHA512, digest},
    iv::FixedLength,
};
use md5::{Digest, Md5};

use super::syntax::Object;

/// What the standard pads a password with, and so the whole of an empty one.
const PADDING: &[u8; 32] = b"\x28\xBF\x4E\x5E\x4E\x75\x8A\x41\x64\x00\x4E\x56\xFF\xFA\x01\x08\
                             \x2E\x2E\x00\xB6\xD0\x68\x3E\x80\x2F\x0C\xA9\xFE\x64\x53\x69\x7A";

/// Any other handler wants a certificate or a rights server, which a reviewer has no more than a password.
pub fn opens_without(encryption: &Object, id: &[u8]) -> bool {
    let is = |key: &str, name: &str| encryption.get(key).is_some_and(|value| value.is_name(name));
    let guards_only_attachments = is("StmF", "Identity") && is("StrF", "Identity");
    guards_only_attachments || (is("Filter", "Standard") && matches_empty(encryption, id) == Some(true))
}

fn matches_empty(encryption: &Object, id: &[u8]) -> Option<bool> {
    let stored = encryption.get("U")?.text()?;
    let expected = match encryption.get("R")?.integer()? {
        2 => rc4(&file_key(encryption, id, 2)?, PADDING.to_vec()),
        revision @ (3 | 4) => {
            let key = file_key(encryption, id, revision)?;
            let round = |text, round: u8| rc4(&key.iter().map(|byte| byte ^ round).collect::<Vec<_>>(), text);
            (0..20).fold(md5(&[&PADDING[..], id].concat()), round)
        }
        5 => digest(&SHA256, stored.get(32..40)?).as_ref().to_vec(),
        6 => hardened_hash(stored.get(32..40)?)?,
        _ => return None,
    };
    Some(stored.starts_with(&expected))
}

fn file_key(encryption: &Object, id: &[u8], revision: i64) -> Option<Vec<u8>> {
    let length = match (revision, encryption.get("Length").and_then(Object::integer)) {
        (4, _) => 16,
        (3, Some(bits @ 40..=128)) => bits as usize / 8,
        _ => 5,
    };
    // Writers give the permissions signed or unsigned. Their low 32 bits are the same.
    let permissions = (encryption.get("P")?.integer()? as u32).to_le_bytes();
    let mut seed = [&PADDING[..], encryption.get("O")?.text()?.get(..32)?, &permissions, id].concat();
    if revision == 4 && encryption.get("EncryptMetadata").is_some_and(Object::is_false) {
        seed.extend([0xFF; 4]);
    }
    for _ in 0..if revision == 2 { 1 } else { 51 } {
        seed = md5(&seed);
        seed.truncate(length);
    }
    Some(seed)
}

/// Algorithm 2.B. A byte decides when it ends, so that is within 288 rounds.
fn hardened_hash(salt: &[u8]) -> Option<Vec<u8>> {
    let mut hash = digest(&SHA256, salt).as_ref().to_vec();
    for round in 1usize.. {
        let key = EncryptingKey::cbc(UnboundCipherKey::new(&AES_128, hash.get(..16)?).ok()?).ok()?;
        let start: [u8; 16] = hash.get(16..32)?.try_into().ok()?;
        let mut block = hash.repeat(64);
        key.less_safe_encrypt(&mut block, EncryptionContext::Iv128(FixedLength::from(start))).ok()?;
        let algorithm = match block.iter().take(16).map(|byte| u32::from(*byte)).sum::<u32>() % 3 {
            0 => &SHA256,
            1 => &SHA384,
            _ => &SHA512,
        };
        hash = digest(algorithm, &block).as_ref().to_vec();
        if round >= 64 && usize::from(*block.last()?) + 32 <= round {
            break;
        }
    }
    hash.truncate(32);
    Some(hash)
}

fn md5(bytes: &[u8]) -> Vec<u8> {
    Md5::digest(bytes).to_vec()
}

#[expect(clippy::indexing_slicing, reason = "a byte cannot point outside 256 entries")]
fn rc4(key: &[u8], mut text: Vec<u8>) -> Vec<u8> {
    let mut state: [u8; 256] = std::array::from_fn(|index| index as u8);
    let mut j = 0u8;
    for (i, byte) in key.iter().cycle().take(256).enumerate() {
        j = j.wrapping_add(state[i]).wrapping_add(*byte);
        state.swap(i, j.into());
    }
    let (mut i, mut j) = (0u8, 0u8);
    for byte in &mut text {
        i = i.wrapping_add(1);
        j = j.wrapping_add(state[usize::from(i)]);
        state.swap(i.into(), j.into());
        *byte ^= state[usize::from(state[usize::from(i)].wrapping_add(state[usize::from(j)]))];
    }
    text
}
