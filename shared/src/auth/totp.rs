//! Time-based one-time codes (RFC 6238), as every authenticator app makes them: SHA-1, six digits, 30 seconds.

use aws_lc_rs::hmac;
use data_encoding::BASE32_NOPAD;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use crate::{
    crypto,
    domain::{Time, field},
};

const STEP_SECONDS: i64 = 30;

/// 160 random bits in base32.
pub fn generate_secret() -> String {
    BASE32_NOPAD.encode(&crypto::random_bytes::<20>())
}

/// What an authenticator app reads from a QR code.
pub fn enrolment_url(secret: &str, brand: &str, account: &str) -> String {
    let [brand, account] = [brand, account].map(|text| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string());
    format!("otpauth://totp/{brand}:{account}?secret={secret}&issuer={brand}")
}

/// Ten codes of 80 bits, written `abcd-efgh-ijkl-mnop`. They are too long to guess, so a fast hash keeps them.
pub fn generate_recovery_codes() -> Vec<String> {
    let code = |_| {
        let letters = BASE32_NOPAD.encode(&crypto::random_bytes::<10>()).to_ascii_lowercase();
        [0, 4, 8, 12].map(|start| &letters[start..start + 4]).join("-")
    };
    (0..10).map(code).collect()
}

pub fn recovery_hash(typed: &str) -> String {
    crypto::sha256(typed.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), ""))
}

pub fn code(secret: &str, now: Time) -> Option<String> {
    code_at(secret, now.timestamp() / STEP_SECONDS)
}

/// The time step that a typed code is for, if it is later than `after`. A clock may be one step off either way.
pub fn verify(secret: &str, typed: &str, after: i64, now: Time) -> Option<i64> {
    let (typed, step) = (field::digits(typed), now.timestamp() / STEP_SECONDS);
    (step - 1..=step + 1)
        .find(|&step| step > after && code_at(secret, step).is_some_and(|code| crypto::same(code, &typed)))
}

fn code_at(secret: &str, step: i64) -> Option<String> {
    let key = hmac::Key::new(hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY, &BASE32_NOPAD.decode(secret.as_bytes()).ok()?);
    let tag = hmac::sign(&key, &step.to_be_bytes());
    let offset = usize::from(tag.as_ref().last()? & 0xf);
    let number = u32::from_be_bytes(*tag.as_ref()[offset..].first_chunk()?) & 0x7fff_ffff;
    Some(format!("{:06}", number % 1_000_000))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(seconds: i64) -> Time {
        Time::from_timestamp(seconds, 0).unwrap()
    }

    #[test]
    fn codes_are_those_of_the_standard() {
        let secret = BASE32_NOPAD.encode(b"12345678901234567890");
        for (seconds, expected) in [(59, "287082"), (1_111_111_109, "081804"), (1_234_567_890, "005924")] {
            assert_eq!(code(&secret, at(seconds)).unwrap(), expected);
        }
    }

    #[test]
    fn a_code_is_good_for_one_step_either_way_and_only_once() {
        let secret = BASE32_NOPAD.encode(b"12345678901234567890");
        assert_eq!(verify(&secret, "287 082", 0, at(89)), Some(1));
        assert_eq!(verify(&secret, "٢٨٧٠٨٢", 0, at(29)), Some(1));
        assert_eq!(verify(&secret, "287082", 0, at(90)), None);
        assert_eq!(verify(&secret, "287082", 1, at(59)), None);
    }
}
