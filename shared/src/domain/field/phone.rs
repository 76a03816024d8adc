//! Telephone numbers.
//!
//! The `phonenumber` crate unpacks the whole world's metadata on first use, which would dominate a cold start. Saudi,
//! North American and Vietnamese numbers are therefore read here, and only the rest go to it.

use super::{Country, digits, present};
use crate::domain::parse::Invalid;

text_field!(
    /// A number in E.164 form. Without a country to read it in, it must be typed with its calling code.
    Phone, { "type": "string", "examples": ["+966500000001"] }, |text| match dialled(text)? {
        Dialled::International(number) => international(&number),
        Dialled::Local(_) => Err(needs_calling_code()),
    }
);

impl Phone {
    /// A number that a sign-in provider holds, which is in E.164 already, though Supabase leaves out the plus.
    ///
    /// Every signed-in function can meet one, so this keeps clear of `phonenumber` and of the tables that it links.
    pub fn from_provider(text: &str) -> Option<Self> {
        let (Dialled::International(number) | Dialled::Local(number)) = dialled(text).ok()?;
        let plain = || ((7..=15).contains(&number.len()) && !number.starts_with('0')).then(|| format!("+{number}"));
        at_home(&number).map_or_else(plain, Result::ok).map(Self)
    }

    /// Reads a number as it is written in `country`. For Saudi Arabia only a Saudi mobile passes.
    pub fn parse_in(country: Country, text: &str) -> Result<Self, Invalid> {
        let number = match (country, dialled(&present(text)?)?) {
            (Country::SA, dialled) => saudi_mobile(dialled),
            (_, Dialled::International(number)) => international(&number),
            (Country::US, Dialled::Local(number)) => match number.strip_prefix("011") {
                Some(abroad) => international(abroad),
                None => north_american(number.strip_prefix('1').unwrap_or(&number)),
            },
            (Country::VN, Dialled::Local(number)) => {
                vietnamese(number.strip_prefix("84").filter(|rest| rest.len() >= 9).unwrap_or(&number))
            }
            (_, Dialled::Local(number)) => {
                elsewhere(Some(country.as_str().parse().map_err(|_| needs_calling_code())?), &number)
            }
        };
        number.map(Self)
    }
}

enum Dialled {
    International(String),
    Local(String),
}

fn dialled(text: &str) -> Result<Dialled, Invalid> {
    let text = digits(text).replace(['(', ')', '.', '/'], "");
    let abroad = text.strip_prefix(['+', '＋']).or_else(|| text.strip_prefix("00"));
    let number = abroad.unwrap_or(&text);
    if !(4..=18).contains(&number.len()) || !number.bytes().all(|b| b.is_ascii_digit()) {
        return Err(invalid());
    }
    Ok(if abroad.is_some() { Dialled::International(number.into()) } else { Dialled::Local(number.into()) })
}

fn international(number: &str) -> Result<String, Invalid> {
    at_home(number).unwrap_or_else(|| elsewhere(None, &format!("+{number}")))
}

/// Nothing unless the calling code is one of those that are read here.
fn at_home(number: &str) -> Option<Result<String, Invalid>> {
    if let Some(national) = number.strip_prefix("966") {
        let national = without_trunk(national);
        Some(joined("966", national, national.len() == 9))
    } else if let Some(national) = number.strip_prefix("84") {
        Some(vietnamese(national))
    } else {
        number.strip_prefix('1').map(north_american)
    }
}

fn saudi_mobile(dialled: Dialled) -> Result<String, Invalid> {
    let national = match &dialled {
        Dialled::International(number) => number.strip_prefix("966").unwrap_or(""),
        Dialled::Local(number) => number.strip_prefix("966").unwrap_or(number),
    };
    let national = without_trunk(national);
    joined("966", national, national.len() == 9 && national.starts_with('5'))
        .map_err(|_| Invalid::new("saudi_mobile_required", "must be a Saudi mobile number: 05 and eight more digits"))
}

fn north_american(national: &str) -> Result<String, Invalid> {
    joined("1", national, national.len() == 10 && !national.starts_with(['0', '1']))
}

fn vietnamese(national: &str) -> Result<String, Invalid> {
    let national = without_trunk(national);
    let length = if national.starts_with('2') { 10 } else { 9 };
    joined("84", national, national.len() == length && !national.starts_with(['0', '1']))
}

/// Only the shape is checked, since the ranges in use change faster than any list of them.
fn elsewhere(country: Option<phonenumber::country::Id>, number: &str) -> Result<String, Invalid> {
    let parsed = phonenumber::parse(country, number).map_err(|_| invalid())?;
    let number = parsed.format().mode(phonenumber::Mode::E164).to_string();
    if (8..=16).contains(&number.len()) { Ok(number) } else { Err(invalid()) }
}

fn without_trunk(national: &str) -> &str {
    national.strip_prefix('0').unwrap_or(national)
}

fn joined(calling_code: &str, national: &str, valid: bool) -> Result<String, Invalid> {
    if valid && !national.starts_with('0') { Ok(format!("+{calling_code}{national}")) } else { Err(invalid()) }
}

fn invalid() -> Invalid {
    Invalid::new("invalid_phone", "must be a complete phone number")
}

fn needs_calling_code() -> Invalid {
    Invalid::new("calling_code_required", "must start with + and the country's calling code")
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};
    use crate::domain::parse::Field;

    #[test]
    fn a_saudi_mobile_is_read_however_it_is_typed() {
        for text in [
            "0500000001",
            "500000001",
            "966500000001",
            "00966500000001",
            "+966 0500000001",
            "٠٥٠٠٠٠٠٠٠١",
            "\u{202A}+966 50 000 0001\u{202C}",
        ] {
            assert_eq!(Phone::parse_in(Country::SA, text).unwrap().as_str(), "+966500000001");
        }
    }

    #[test]
    fn a_providers_number_is_read_with_or_without_its_plus() {
        let read = |text| Phone::from_provider(text).map(|phone| phone.0);
        for (text, number) in [
            ("447700900123", "+447700900123"),
            ("+44 7700 900123", "+447700900123"),
            ("+1 (202) 555-0100", "+12025550100"),
        ] {
            assert_eq!(read(text).as_deref(), Some(number));
        }
        assert_eq!(["", "0500000001", "+1202", "+4412345678901234", "unknown"].map(read), [const { None }; 5]);
    }

    #[test]
    fn a_landline_or_foreign_number_is_no_saudi_mobile() {
        for text in ["0112345678", "+966112345678", "+12025550100", "050000000"] {
            assert_eq!(Phone::parse_in(Country::SA, text).unwrap_err().code, "saudi_mobile_required");
        }
    }

    #[test]
    fn local_numbers_take_their_country_s_calling_code() {
        for (country, text, number) in [
            ("US", "(202) 555-0100", "+12025550100"),
            ("US", "1.202.555.0100", "+12025550100"),
            ("VN", "090 000 0001", "+84900000001"),
            ("VN", "84900000001", "+84900000001"),
            ("VN", "+1 202 555 0100", "+12025550100"),
            ("GB", "020 7946 0000", "+442079460000"),
        ] {
            assert_eq!(Phone::parse_in(Country::parse(country).unwrap(), text).unwrap().as_str(), number);
        }
    }

    #[test]
    fn without_a_country_the_calling_code_is_needed() {
        assert_eq!(Phone::parse("+44 (0)20 7946 0000").unwrap().as_str(), "+442079460000");
        assert_eq!(refusal::<Phone>("2025550100"), "calling_code_required");
        assert_eq!(refusal::<Phone>("+1 202 555"), "invalid_phone");
    }
}
