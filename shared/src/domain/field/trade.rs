//! What a business sells, and shares of a whole.

use std::fmt;

use super::{digits, number};
use crate::domain::parse::{Field, Invalid};

const DECIMALS: usize = 6;
const ONE: u32 = 10u32.pow(DECIMALS as u32);

text_field!(
    /// A merchant category code. It is text, because `0742` is not `742`.
    Mcc, { "type": "string", "pattern": "^[0-9]{4}$" }, |text| number(text, &[4], "4 digits")
);

/// From 0 to 100, held in millionths so that shares such as 33.3, 33.3 and 33.4 add up exactly.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Percent(u32);

impl Percent {
    pub fn as_f64(self) -> f64 {
        f64::from(self.0) / f64::from(ONE)
    }
}

impl Field for Percent {
    /// Decimals past the sixth are dropped, never rounded up, so three computed thirds still fit in the whole.
    fn parse(text: &str) -> Result<Self, Invalid> {
        let invalid = || Invalid::new("invalid_percent", "must be a number from 0 to 100");
        let number = digits(text).replace([',', '٫'], ".");
        let number = number.trim_matches(['%', '٪']);
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let all_digits = whole.bytes().chain(fraction.bytes()).all(|b| b.is_ascii_digit());
        // `digits` drops dashes, and a minus sign with them.
        if !all_digits || whole.len() + fraction.len() == 0 || text.contains(['-', '−', '–']) {
            return Err(invalid());
        }
        let millionths = format!("{whole}{fraction:0<DECIMALS$.DECIMALS$}").parse().map_err(|_| invalid())?;
        if millionths > 100 * ONE { Err(invalid()) } else { Ok(Self(millionths)) }
    }
}

impl fmt::Display for Percent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let full = format!("{}.{:0DECIMALS$}", self.0 / ONE, self.0 % ONE);
        f.write_str(full.trim_end_matches('0').trim_end_matches('.'))
    }
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};

    #[test]
    fn a_category_code_keeps_its_leading_zero() {
        assert_eq!(Mcc::parse("0742").unwrap().as_str(), "0742");
        assert_eq!(refusal::<Mcc>("742"), "invalid_length");
    }

    #[test]
    fn a_share_is_read_with_any_decimal_mark() {
        for (text, share) in [("33,5 %", "33.5"), ("٢٥٫٥٪", "25.5"), ("100.0", "100"), ("0", "0"), (".5", "0.5")] {
            assert_eq!(Percent::parse(text).unwrap().to_string(), share);
        }
        for text in ["100.01", "-5", "half", ".", "1.2.3"] {
            assert_eq!(refusal::<Percent>(text), "invalid_percent");
        }
    }
}
