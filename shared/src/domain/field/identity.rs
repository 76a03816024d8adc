//! Numbers that identify a person.

use super::{Country, alphanumeric, number};
use crate::domain::parse::{Field, Invalid};

secret_field!(
    /// A US Social Security number or ITIN, whole or as its last four digits.
    Ssn, |text| {
        let number = number(text, &[4, 9], "9 digits, or the last 4")?;
        if number.ends_with("0000") || (number.len() == 9 && !is_issued(&number)) {
            return Err(Invalid::new("invalid_ssn", "is not a number that is issued as an SSN or ITIN"));
        }
        Ok(number)
    }
);

secret_field!(
    /// A national identity or residence number.
    PersonalId, |text| alphanumeric(text, 4..=30)
);

secret_field!(Passport, |text| alphanumeric(text, 5..=20));

impl Ssn {
    pub fn is_whole(&self) -> bool {
        self.0.len() == 9
    }
}

impl PersonalId {
    pub fn parse_in(country: Country, text: &str) -> Result<Self, Invalid> {
        match country.federal() {
            Country::US => Ssn::parse(text).map(|ssn| ssn.0),
            Country::SA => number(text, &[10], "the 10 digits of a national id or iqama"),
            Country::VN => number(text, &[12], "the 12 digits of a personal id"),
            _ => return Self::parse(text),
        }
        .map(Self)
    }
}

fn is_issued(number: &str) -> bool {
    let (area, group) = (&number[..3], number[3..5].parse().unwrap_or(0u8));
    if area.starts_with('9') {
        return matches!(group, 50..=65 | 70..=88 | 90..=92 | 94..=99);
    }
    area != "000" && area != "666" && group != 0
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};

    #[test]
    fn an_ssn_an_itin_or_the_last_four_pass() {
        for (text, stored) in [("123-45-6789", "123456789"), ("900-70-1234", "900701234"), ("6789", "6789")] {
            assert_eq!(Ssn::parse(text).unwrap().expose(), stored);
        }
    }

    #[test]
    fn numbers_that_are_never_issued_are_refused() {
        for text in [
            "000-45-6789",
            "666-45-6789",
            "123-00-6789",
            "123-45-0000",
            "0000",
            "900-49-1234",
            "900-89-1234",
            "900-93-1234",
        ] {
            assert_eq!(refusal::<Ssn>(text), "invalid_ssn");
        }
    }

    #[test]
    fn a_vietnamese_personal_id_is_checked_for_length_only() {
        assert_eq!(PersonalId::parse_in(Country::VN, "001 099 000 001").unwrap().expose(), "001099000001");
        assert_eq!(PersonalId::parse_in(Country::VN, "00109900000").unwrap_err().code, "invalid_length");
    }

    #[test]
    fn debug_output_holds_no_digit() {
        assert_eq!(format!("{:?}", Passport::parse("x1234567").unwrap()), "Passport(••••)");
    }
}
