//! VAT and GST numbers: the form and the check digits of each country's.

use super::{Country, bank::mistyped, tax};
use crate::domain::parse::Invalid;

mod europe;
mod sums;
mod world;

/// Numbers from tax offices' manuals and test systems, without their country's prefix.
const SAMPLES: &str = "999999973 553557881 300000000000003 310122393500003 311111111101113 399999999900003 \
                       399999999800003 11222333000181 51824753556 53004085616 27AAPFU0939F1ZV 29AAACC1206D2ZB \
                       XAXX010101000 XEXX010101000 1234563218";

/// Checks a number by its prefix if it has another country's, as a business may be registered abroad.
pub fn number(country: Country, text: &str) -> Result<String, Invalid> {
    let compact = tax::general(text)?;
    let at_home = verdict(country.as_str(), &compact);
    let abroad = || {
        let (prefix, rest) = compact.split_at_checked(2)?;
        let is_prefix = europe::is_prefix(prefix) && rest.bytes().take(3).any(|byte| byte.is_ascii_digit());
        verdict(prefix, &compact).filter(|verdict| is_prefix && (at_home.is_some() || *verdict != Verdict::Misshapen))
    };
    match at_home.filter(|verdict| *verdict != Verdict::Misshapen).or_else(abroad).or(at_home) {
        None | Some(Verdict::Right) => Ok(compact),
        Some(Verdict::Mistyped) => Err(mistyped()),
        Some(Verdict::Misshapen) => {
            Err(Invalid::new("invalid_vat_format", "does not have the length and form of its country's VAT numbers"))
        }
    }
}

/// Whether a registration number has the form of its country's business numbers, but not their check digit.
pub fn doubts_registration(country: Country, cleaned: &str) -> bool {
    let is_siren = country.as_str() == "FR" && sums::fits(cleaned, "#########");
    let is_same_number = "AR AU BE BR CH CL CN DK FI JP KR NO PT".contains(country.as_str());
    (is_siren && !sums::luhn(cleaned))
        || (is_same_number && verdict(country.as_str(), cleaned) == Some(Verdict::Mistyped))
}

/// Whether a number that passes its check is one that manuals print, or that someone made up by counting.
pub fn is_sample(cleaned: &str) -> bool {
    let digits: String = cleaned.chars().filter(char::is_ascii_digit).collect();
    let counted = digits.trim_start_matches('0');
    is_filler(cleaned) || counted.starts_with("1234567") || counted.starts_with("9876543")
}

/// As [`is_sample`], for a register that gives out its numbers in order, and so has given out 1234567.
pub fn is_filler(cleaned: &str) -> bool {
    let digits: Vec<u8> = cleaned.bytes().filter(u8::is_ascii_digit).collect();
    let is_one_digit = digits.len() >= 8 && digits[..digits.len() - 1].iter().all(|digit| *digit == digits[0]);
    let bare = cleaned.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    is_one_digit || SAMPLES.split(' ').any(|sample| sample == cleaned || sample == bare)
}

pub fn sample() -> Invalid {
    Invalid::new("sample_number", "looks like a sample from a manual, and not a number that was issued")
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Right,
    Mistyped,
    Misshapen,
}

/// Nothing for a country whose numbers we do not know.
fn verdict(country: &str, compact: &str) -> Option<Verdict> {
    let country = match country {
        "GR" => "EL",
        "MC" => "FR",
        "IM" | "XI" => "GB",
        other => other,
    };
    let aliases = match country {
        "EL" => ["EL", "GR"],
        "GB" => ["GB", "XI"],
        same => [same; 2],
    };
    let bare = aliases.into_iter().find_map(|prefix| compact.strip_prefix(prefix)).unwrap_or(compact);
    let passes = if europe::is_prefix(country) {
        europe::passes(country, bare)
    } else if world::knows(country) {
        world::passes(country, compact).or_else(|| world::passes(country, bare))
    } else {
        return None;
    };
    Some(passes.map_or(Verdict::Misshapen, |passes| if passes { Verdict::Right } else { Verdict::Mistyped }))
}
