//! What differs by country: identifiers, currency, language and the documents due.

use super::{
    Locale,
    field::{
        Country, Currency, register,
        tax::{self, Holder},
        vat,
    },
    parse::Invalid,
};

crate::choice! {
    /// How a bank account is written.
    pub enum BankScheme {
        /// A routing number and an account number.
        Aba = "aba",
        Iban = "iban",
        /// The bank's name and an account number.
        Domestic = "domestic",
        /// An IBAN, or a bank code and an account number.
        International = "international",
    }
}

#[derive(Debug)]
pub struct Rules {
    pub locale: Locale,
    pub needs_arabic_name: bool,
    pub needs_postal_code: bool,
    /// Whether an address names a state or province.
    pub needs_region: bool,
    /// Whether a business has a VAT number apart from its registration number.
    pub has_vat_number: bool,
    /// Whether a sole proprietor or household has a registration certificate to show.
    pub registers_individuals: bool,
    /// Whether a sole proprietor's numbers are the business's, and on public record as a company's are.
    publishes_individuals: bool,
    pub bank: BankScheme,
    currency: Currency,
    personal: fn(&str, Holder) -> bool,
}

impl Rules {
    /// The general rules give US dollars. Where the country is at hand, [`currency`] knows better.
    pub fn currency(&self) -> Currency {
        self.currency
    }

    /// Whether a tax number, as it was typed, may be a person's own, and so must be sealed.
    pub fn may_be_personal(&self, text: &str, holder: Holder) -> bool {
        (holder == Holder::Person && !self.publishes_individuals) || (self.personal)(text, holder)
    }
}

/// For every country without rules of its own.
pub const GENERAL: Rules = Rules {
    locale: Locale::En,
    needs_arabic_name: false,
    needs_postal_code: false,
    needs_region: false,
    has_vat_number: true,
    registers_individuals: false,
    publishes_individuals: false,
    bank: BankScheme::International,
    currency: Currency::USD,
    personal: |text, holder| holder != Holder::Company && tax::is_grouped_as_ssn(text),
};

const SAUDI_ARABIA: Rules = Rules {
    locale: Locale::Ar,
    needs_arabic_name: true,
    registers_individuals: true,
    publishes_individuals: true,
    bank: BankScheme::Iban,
    currency: Currency::SAR,
    ..GENERAL
};

const UNITED_STATES: Rules = Rules {
    needs_postal_code: true,
    needs_region: true,
    has_vat_number: false,
    bank: BankScheme::Aba,
    personal: tax::may_be_ssn,
    ..GENERAL
};

const VIETNAM: Rules = Rules {
    locale: Locale::Vi,
    has_vat_number: false,
    registers_individuals: true,
    bank: BankScheme::Domestic,
    currency: Currency::VND,
    personal: tax::may_be_vietnamese_id,
    ..GENERAL
};

pub fn rules(country: Country) -> &'static Rules {
    match country.federal() {
        Country::SA => &SAUDI_ARABIA,
        Country::US => &UNITED_STATES,
        Country::VN => &VIETNAM,
        _ => &GENERAL,
    }
}

// These two are no part of `Rules`, which would link every country's check into whatever reads a language from it.
pub fn registration_number(country: Country, text: &str) -> Result<String, Invalid> {
    match country.federal() {
        Country::SA => tax::saudi_cr(text),
        Country::US => tax::ein_or_ssn(text),
        Country::VN => tax::vietnamese_tax_code_or_id(text),
        _ => register::number(country, text),
    }
}

pub fn vat_number(country: Country, text: &str) -> Result<String, Invalid> {
    match country {
        Country::SA => tax::saudi_vat(text),
        Country::VN => tax::vietnamese_tax_code(text),
        _ => vat::number(country, text),
    }
}

/// The currency that a business in this country starts with.
pub fn currency(country: Country) -> Currency {
    Currency::of(country).unwrap_or_else(|| rules(country).currency())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::parse::Field;

    fn country(code: &str) -> Country {
        Country::parse(code).unwrap()
    }

    #[test]
    fn the_currency_follows_the_country() {
        for (code, expected) in
            [("SA", "SAR"), ("US", "USD"), ("VN", "VND"), ("DE", "EUR"), ("CH", "CHF"), ("AQ", "USD")]
        {
            assert_eq!(currency(country(code)).as_str(), expected);
        }
    }

    #[test]
    fn a_person_s_number_is_told_from_a_business_s() {
        // For a company, for someone who was not asked, and for a person.
        for (code, text, expected) in [
            ("VN", "001099000001", [true, true, true]),
            ("VN", "0199999991-001", [false, false, true]),
            ("VN", "8099999991", [false, true, true]),
            ("US", "123-45-6789", [true, true, true]),
            ("US", "123456789", [false, true, true]),
            ("US", "١٢٣ ٤٥٦ ٧٨٩", [false, true, true]),
            ("US", "12-3456789", [false, false, true]),
            ("SA", "1010123456", [false, false, false]),
            ("ES", "12345678Z", [false, false, true]),
            ("CA", "123-45-6789", [false, true, true]),
        ] {
            let holders = [Holder::Company, Holder::Unknown, Holder::Person];
            assert_eq!(holders.map(|holder| rules(country(code)).may_be_personal(text, holder)), expected, "{text}");
        }
    }

    #[test]
    fn only_the_us_insists_on_a_postal_code() {
        assert_eq!(
            ["US", "AE", "QA", "HK"].map(|code| rules(country(code)).needs_postal_code),
            [true, false, false, false]
        );
    }
}
