//! Countries, currencies and postal codes.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::{
    characters::{ascii_digit, single_spaced, visible},
    number, present,
};
use crate::domain::parse::{Field, Invalid};

/// Declares a fixed number of capital letters that is cheap to copy and can be matched on.
macro_rules! letter_code {
    ($(#[$meta:meta])* $name:ident, $length:literal, $schema:tt) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name([u8; $length]);

        impl $name {
            pub fn as_str(&self) -> &str {
                str::from_utf8(&self.0).unwrap_or_default()
            }

            fn from_code(code: &str) -> Option<Self> {
                code.as_bytes().try_into().ok().map(Self)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.as_str())
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_code(&String::deserialize(deserializer)?)
                    .ok_or_else(|| D::Error::custom(concat!("expected ", $length, " letters")))
            }
        }

        inline_schema!($name, $schema);
    };
}

letter_code!(
    /// An ISO 3166-1 alpha-2 code. An alpha-3 code is read too.
    Country, 2, { "type": "string", "pattern": "^[A-Za-z]{2,3}$", "examples": ["SA"] }
);

letter_code!(
    /// An ISO 4217 code.
    Currency, 3, { "type": "string", "pattern": "^[A-Za-z]{3}$", "examples": ["SAR"] }
);

impl Country {
    pub const SA: Self = Self(*b"SA");
    pub const US: Self = Self(*b"US");
    pub const VN: Self = Self(*b"VN");
    /// Kosovo has no ISO code, but banks everywhere use this one.
    const XK: Self = Self(*b"XK");

    /// The US for its territories, which have its banks, tax numbers and post. Any other country is itself.
    pub fn federal(self) -> Self {
        if matches!(&self.0, b"AS" | b"GU" | b"MP" | b"PR" | b"UM" | b"VI") { Self::US } else { self }
    }

    pub fn is_american(self) -> bool {
        self.federal() == Self::US
    }

    pub fn all() -> impl Iterator<Item = Self> {
        rust_iso3166::ALL.iter().filter_map(|country| Self::from_code(country.alpha2)).chain([Self::XK])
    }
}

impl Field for Country {
    fn parse(text: &str) -> Result<Self, Invalid> {
        let code = present(text)?.to_ascii_uppercase();
        let listed = rust_iso3166::from_alpha2(&code).or_else(|| rust_iso3166::from_alpha3(&code));
        listed
            .and_then(|country| Self::from_code(country.alpha2))
            .or((code == "XK").then_some(Self::XK))
            .ok_or_else(|| Invalid::new("invalid_country", "must be a two-letter country code such as SA, US or VN"))
    }
}

impl Currency {
    pub const SAR: Self = Self(*b"SAR");
    pub const USD: Self = Self(*b"USD");
    pub const VND: Self = Self(*b"VND");

    /// How many decimal places one minor unit stands for.
    pub fn decimals(self) -> u32 {
        iso_currency::Currency::from_code(self.as_str()).and_then(|currency| currency.exponent()).map_or(2, u32::from)
    }

    /// The everyday currency of a country, where it has one.
    pub fn of(country: Country) -> Option<Self> {
        if country == Country::XK {
            return Self::from_code("EUR");
        }
        let used = iso_currency::Currency::from_country(country.as_str().parse().ok()?);
        let everyday = used.into_iter().filter(|currency| currency.flags().is_empty());
        // A national currency's code starts with its country's, and wins over a foreign one that also circulates.
        let chosen = everyday.min_by_key(|currency| !currency.code().starts_with(country.as_str()))?;
        Self::from_code(chosen.code())
    }
}

impl Field for Currency {
    fn parse(text: &str) -> Result<Self, Invalid> {
        iso_currency::Currency::from_code(&present(text)?.to_ascii_uppercase())
            .filter(|currency| !currency.is_special())
            .and_then(|currency| Self::from_code(currency.code()))
            .ok_or_else(|| Invalid::new("invalid_currency", "must be a currency code such as SAR, USD or VND"))
    }
}

text_field!(
    /// A postal code of any country, kept as text so that leading zeros survive.
    PostalCode, { "type": "string", "maxLength": 12 }, |text| {
        let code: String = single_spaced(&visible(text)).chars().map(|c| ascii_digit(c).to_ascii_uppercase()).collect();
        if !(2..=12).contains(&code.len()) || !code.chars().all(|c| c.is_ascii_alphanumeric() || " -".contains(c)) {
            return Err(Invalid::new("invalid_postal_code", "must be 2 to 12 letters or digits"));
        }
        Ok(code)
    }
);

impl PostalCode {
    pub fn parse_in(country: Country, text: &str) -> Result<Self, Invalid> {
        let code = match country.federal() {
            Country::US | Country::SA => number(text, &[5, 9], "5 digits, or 5 and 4 more")?,
            Country::VN => number(text, &[5, 6], "5 or 6 digits")?,
            _ => return Self::parse(text),
        };
        Ok(Self(if code.len() == 9 { format!("{}-{}", &code[..5], &code[5..]) } else { code }))
    }
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};

    #[test]
    fn countries_are_read_in_any_case() {
        assert_eq!(Country::parse(" sa"), Ok(Country::SA));
        assert_eq!(Country::parse("USA"), Ok(Country::US));
        assert_eq!(refusal::<Country>("ZZ"), "invalid_country");
    }

    #[test]
    fn the_dong_has_no_decimals() {
        assert_eq!(["vnd", "SAR", "USD", "KWD"].map(|code| Currency::parse(code).unwrap().decimals()), [0, 2, 2, 3]);
        assert_eq!(refusal::<Currency>("ABC"), "invalid_currency");
    }

    #[test]
    fn a_zip_code_keeps_its_leading_zero() {
        assert_eq!(PostalCode::parse_in(Country::US, "01234").unwrap().as_str(), "01234");
        assert_eq!(PostalCode::parse_in(Country::US, "01234 5678").unwrap().as_str(), "01234-5678");
        assert_eq!(PostalCode::parse_in(Country::US, "1234").unwrap_err().code, "invalid_length");
        assert_eq!(PostalCode::parse("sw1a  1aa").unwrap().as_str(), "SW1A 1AA");
    }
}
