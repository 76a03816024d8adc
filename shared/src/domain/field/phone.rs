//! Telephone numbers.
//!
//! `rlibphonenumber` unpacks the whole world's dialling rules on first use, which would dominate a cold start. The
//! ordinary Saudi, North American and Vietnamese numbers are therefore read here, and only the rest go to it.

use rlibphonenumber::{NumberLengthType, PhoneNumber, Region};

use super::{Country, digits, present};
use crate::domain::parse::Invalid;

/// What may stand before an extension, in lower case.
const EXTENSION_MARKS: &str =
    "extension extensión ext extn x # ; , anexo ramal poste durchwahl доб تحويلة تحويله máylẻ";
const EXTENSION: &str = " ext. ";

text_field!(
    /// A number in E.164 form, followed by ` ext. 12` if it has an extension. Without a country to read it in, it must
    /// be typed with its calling code.
    Phone, { "type": "string", "examples": ["+966500000001"] }, |text| read(None, text)
);

impl Phone {
    /// A number that a sign-in provider holds, which is in E.164 already, though Supabase leaves out the plus.
    ///
    /// Every signed-in function can meet one, so this keeps clear of the library and of the tables that it links.
    pub fn from_provider(text: &str) -> Option<Self> {
        let text = compact(text);
        let number = abroad(&text).unwrap_or(&text);
        let is_whole = (7..=15).contains(&number.len()) && !number.starts_with('0') && is_digits(number);
        let is_home = HOME.iter().any(|code| number.starts_with(code));
        if is_home { at_home(number) } else { is_whole.then(|| format!("+{number}")) }.map(Self)
    }

    /// Reads a number as it is dialled in `country`: a mobile, a landline or a service number, there or abroad.
    pub fn parse_in(country: Country, text: &str) -> Result<Self, Invalid> {
        read(Some(country), &present(text)?).map(Self)
    }

    /// As [`Self::parse_in`], but in Saudi Arabia only a Saudi mobile passes.
    pub fn of_contact(country: Country, text: &str) -> Result<Self, Invalid> {
        if country != Country::SA {
            return Self::parse_in(country, text);
        }
        let text = compact(&present(text)?);
        let mobile = ordinary(Some(country), &text).filter(|number| number.starts_with("+9665"));
        mobile.map(Self).ok_or_else(|| match is_digits(abroad(&text).unwrap_or(&text)) && text.len() >= 4 {
            true => Invalid::new("saudi_mobile_required", "must be a Saudi mobile number: 05 and eight more digits"),
            false => invalid(),
        })
    }

    /// For a stored answer, which was held to no more than E.164's own bounds.
    pub fn parse_stored(country: Option<Country>, text: &str) -> Result<Self, Invalid> {
        let number = e164(&by_library(country, &compact(text))?);
        if (8..=16).contains(&number.len()) { Ok(Self(number)) } else { Err(invalid()) }
    }
}

/// The calling codes that are read here.
const HOME: [&str; 3] = ["966", "84", "1"];

fn read(country: Option<Country>, text: &str) -> Result<String, Invalid> {
    let text = compact(text);
    let (number, extension) = split_extension(&text);
    let number = ordinary(country, number).map_or_else(|| any_other(country, number), Ok)?;
    Ok(extension.map(|extension| format!("{number}{EXTENSION}{extension}")).unwrap_or(number))
}

fn compact(text: &str) -> String {
    let text = digits(text).to_lowercase().replace(['(', ')', '（', '）', '.', '/', ':', '='], "").replace('＋', "+");
    text.strip_prefix("tel").unwrap_or(&text).to_owned()
}

fn split_extension(text: &str) -> (&str, Option<&str>) {
    let rest = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let extension = Some(&text[rest.len()..]).filter(|extension| (1..=6).contains(&extension.len()));
    let numbers = EXTENSION_MARKS.split(' ').filter_map(|mark| rest.strip_suffix(mark));
    let number =
        numbers.map(|it| it.trim_end_matches([',', ';'])).find(|it| it.ends_with(|c: char| c.is_ascii_digit()));
    number.zip(extension).map_or((text, None), |(number, extension)| (number, Some(extension)))
}

/// What follows the sign that a calling code comes next.
fn abroad(text: &str) -> Option<&str> {
    text.strip_prefix('+').or_else(|| text.strip_prefix("00"))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A mobile or a landline under one of the calling codes that are read here.
fn ordinary(country: Option<Country>, text: &str) -> Option<String> {
    let code = match country.map(Country::federal) {
        Some(Country::SA) => "966",
        Some(Country::VN) => "84",
        Some(Country::US) => "1",
        // Elsewhere, 00 may start a longer prefix: Australia's is 0011.
        _ => return at_home(text.strip_prefix('+')?),
    };
    match abroad(text) {
        Some(number) => at_home(number),
        None => at_home(&format!("{code}{text}")).or_else(|| at_home(text).filter(|_| text.starts_with(code))),
    }
}

fn at_home(number: &str) -> Option<String> {
    let (code, national) = HOME.iter().find_map(|code| Some((*code, number.strip_prefix(code)?)))?;
    let national = national.strip_prefix('0').filter(|_| code != "1").unwrap_or(national);
    let length = match (code, national.bytes().next()?) {
        ("966", b'1'..=b'9') | ("84", b'3'..=b'9') => 9,
        ("84", b'2') | ("1", b'2'..=b'9') => 10,
        _ => return None,
    };
    (national.len() == length && is_digits(national)).then(|| format!("+{code}{national}"))
}

/// A length that its country uses is enough, since the ranges in use change faster than any list of them. A number
/// with letters for digits, or an unusual one under a calling code that is read here, must be in a listed range.
fn any_other(country: Option<Country>, text: &str) -> Result<String, Invalid> {
    let has_length = |number: &PhoneNumber| {
        matches!(number.is_possible_with_reason(), Ok(NumberLengthType::IsPossible))
            && is_digits(text.trim_start_matches('+'))
            && !HOME.contains(&number.country_code.to_string().as_str())
    };
    let as_dialled = by_library(country, text);
    // People write 00 for the plus also where another prefix is dialled.
    let as_meant = text.strip_prefix("00").and_then(|number| by_library(None, &format!("+{number}")).ok());
    let readings = || as_dialled.iter().chain(&as_meant);
    match readings().find(|number| number.is_valid()).or_else(|| readings().find(|number| has_length(number))) {
        Some(number) => Ok(e164(number)),
        None => Err(as_dialled.err().unwrap_or_else(invalid)),
    }
}

fn by_library(country: Option<Country>, text: &str) -> Result<PhoneNumber, Invalid> {
    let number = text.strip_prefix('+').unwrap_or(text);
    // It would drop stray letters and words, and takes three or more for keys, as in 1-800-FLOWERS.
    let letters = number.bytes().filter(u8::is_ascii_alphabetic).count();
    let is_dialled = number.bytes().all(|byte| byte.is_ascii_alphanumeric()) && number.get(..3).is_some_and(is_digits);
    if !is_dialled || !(4..=20).contains(&number.len()) || matches!(letters, 1 | 2) {
        return Err(invalid());
    }
    let region = country.and_then(|country| Region::from_code(country.as_str()).ok());
    let parsed = PhoneNumber::parse(text, region).map_err(|error| match error {
        rlibphonenumber::ParseError::InvalidCountryCode if abroad(text).is_none() => needs_calling_code(),
        _ => invalid(),
    })?;
    if parsed.extension.is_some() { Err(invalid()) } else { Ok(parsed) }
}

fn e164(number: &PhoneNumber) -> String {
    format!("+{}{}", number.country_code, number.get_national_significant_number())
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
            assert_eq!(Phone::of_contact(Country::SA, text).unwrap().as_str(), "+966500000001");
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
            assert_eq!(Phone::of_contact(Country::SA, text).unwrap_err().code, "saudi_mobile_required");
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
