//! Numbers that name a bank or an account.

use iban::{ParseBaseIbanError, ParseIbanError};

use super::{Country, alphanumeric, number, weighted_sum};
use crate::domain::parse::{Field, Invalid};

secret_field!(Iban, |text| {
    let typed = alphanumeric(text, 1..=40)?;
    let compact = typed.strip_prefix("IBAN").unwrap_or(&typed);
    match compact.parse::<iban::Iban>() {
        // Countries keep joining the registry, so a right checksum is enough for one that we do not know.
        Ok(_) | Err(ParseIbanError::UnknownCountry(_)) => Ok(compact.to_owned()),
        Err(ParseIbanError::InvalidBaseIban { source: ParseBaseIbanError::InvalidChecksum })
            if has_iban_form(compact) =>
        {
            Err(mistyped())
        }
        Err(_) => Err(Invalid::new("invalid_iban", "does not have the length and form of its country's IBANs")),
    }
});

secret_field!(
    /// An account number in a country without IBANs.
    AccountNumber, |text| {
        let account = alphanumeric(text, 4..=34)?;
        if !account.contains(|c| ('1'..='9').contains(&c)) {
            return Err(Invalid::new("invalid_account_number", "must hold a digit other than zero"));
        }
        Ok(account)
    }
);

text_field!(
    /// A US bank's ABA routing number.
    RoutingNumber, { "type": "string", "examples": ["012345672"] }, |text| {
        let routing = number(text, &[9], "9 digits")?;
        let sum = weighted_sum(&routing, &[3, 7, 1, 3, 7, 1, 3, 7, 1]);
        if sum > 0 && sum.is_multiple_of(10) { Ok(routing) } else { Err(mistyped()) }
    }
);

text_field!(
    /// A SWIFT code or a national clearing code.
    BankCode, { "type": "string" }, |text| alphanumeric(text, 3..=15)
);

impl Iban {
    /// The two letters of the account's country.
    pub fn country_code(&self) -> &str {
        &self.0[..2]
    }

    pub fn country(&self) -> Option<Country> {
        Country::parse(self.country_code()).ok()
    }
}

impl BankCode {
    /// A BIC, or a clearing code as the banks of `country` have them.
    pub fn parse_in(country: Country, text: &str) -> Result<Self, Invalid> {
        let code = Self::parse(text)?;
        let (bytes, country) = (code.0.as_bytes(), banks_with(country));
        if code.bic_country().is_some() {
            return Ok(code);
        }
        if bytes.iter().take(5).all(u8::is_ascii_alphabetic) && bytes.len() >= 6 {
            return Err(Invalid::new(
                "invalid_bic",
                "must be a BIC of 8 or 11 characters, with a country as the 5th and 6th",
            ));
        }
        let has_digits = |lengths: &[usize]| lengths.contains(&bytes.len()) && bytes.iter().all(u8::is_ascii_digit);
        let (fits, what) = match country.as_str() {
            "US" => return RoutingNumber::parse(text).map(|routing| Self(routing.0)),
            "GB" | "IE" => (has_digits(&[6]), "a sort code of 6 digits"),
            "AU" | "NZ" | "ZA" => (has_digits(&[6]), "a branch code of 6 digits"),
            "IN" => (
                bytes.len() == 11 && bytes[..4].iter().all(u8::is_ascii_alphabetic) && bytes[4] == b'0',
                "an IFSC of 11 characters",
            ),
            "CA" => (has_digits(&[8, 9]), "a transit and institution number of 8 or 9 digits"),
            "DE" => (has_digits(&[8]), "a bank code of 8 digits"),
            "AT" => (has_digits(&[5]), "a bank code of 5 digits"),
            "CN" => (has_digits(&[12]), "a CNAPS code of 12 digits"),
            "RU" => (has_digits(&[9]), "a BIK of 9 digits"),
            "HK" => (has_digits(&[3, 6]), "a bank code of 3 digits, or 6 with the branch"),
            "JP" | "SG" => (has_digits(&[4, 7]), "a bank code of 4 digits, or 7 with the branch"),
            "ES" | "PT" => (has_digits(&[4, 8]), "a bank code of 4 digits, or 8 with the branch"),
            "FR" | "IT" => (has_digits(&[5, 10]), "a bank code of 5 digits, or 10 with the branch"),
            _ => return Ok(code),
        };
        match fits && bytes.iter().any(|byte| *byte != b'0') {
            true => Ok(code),
            false => Err(Invalid::new("invalid_bank_code", format!("must be a BIC, or {what}"))),
        }
    }

    /// Refuses the BIC of another country than the IBAN's. An account without an IBAN may be abroad, so a BIC from
    /// outside the business's country only gives a warning.
    pub fn check_country(
        &self,
        of_iban: Option<Country>,
        of_business: Option<Country>,
    ) -> Result<Option<Invalid>, Invalid> {
        let differs = |country| self.bic_country().is_some_and(|own| banks_with(own) != banks_with(country));
        if of_iban.is_some_and(differs) {
            return Err(Invalid::new(
                "bic_country_mismatch",
                "is the BIC of a bank in another country than the IBAN's",
            ));
        }
        let is_abroad = of_iban.is_none() && of_business.is_some_and(differs);
        Ok(is_abroad
            .then(|| Invalid::new("bank_abroad", "is the BIC of a bank in another country than the business's")))
    }

    fn bic_country(&self) -> Option<Country> {
        let has_form = matches!(self.0.len(), 8 | 11) && self.0.bytes().take(6).all(|byte| byte.is_ascii_alphabetic());
        Country::parse(self.0.get(4..6).filter(|_| has_form)?).ok()
    }
}

/// The country whose IBANs and clearing a territory's banks use.
fn banks_with(country: Country) -> Country {
    let mainland = match country.as_str() {
        "GG" | "IM" | "JE" => "GB",
        "BL" | "GF" | "GP" | "MF" | "MQ" | "NC" | "PF" | "PM" | "RE" | "TF" | "WF" | "YT" => "FR",
        "AX" => "FI",
        _ => return country.federal(),
    };
    Country::parse(mainland).unwrap_or(country)
}

/// Whether other check digits would make it an IBAN. If not, it is unfinished or too long rather than mistyped.
fn has_iban_form(text: &str) -> bool {
    let Some((country, account)) = text.get(..2).zip(text.get(4..)) else { return false };
    (2..=98).any(|check| format!("{country}{check:02}{account}").parse::<iban::Iban>().is_ok())
}

pub(super) fn mistyped() -> Invalid {
    Invalid::new("invalid_checksum", "fails its check digit, so a character is probably mistyped")
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};

    #[test]
    fn an_iban_is_read_in_any_case_and_spacing() {
        for text in ["SA9799000000001234567890", "sa97 9900 0000 0012 3456 7890", "IBAN SA٩٧-99000000001234567890"] {
            assert_eq!(Iban::parse(text).unwrap().expose(), "SA9799000000001234567890");
        }
        assert_eq!(refusal::<Iban>("SA9799000000001234567891"), "invalid_checksum");
        assert_eq!(refusal::<Iban>("SA97 9900 0000 0012"), "invalid_iban");
    }

    #[test]
    fn a_routing_number_needs_its_check_digit() {
        assert_eq!(RoutingNumber::parse("012345672").unwrap().as_str(), "012345672");
        assert_eq!(refusal::<RoutingNumber>("012345673"), "invalid_checksum");
        assert_eq!(refusal::<RoutingNumber>("000000000"), "invalid_checksum");
    }

    #[test]
    fn an_account_number_keeps_its_leading_zeros() {
        assert_eq!(AccountNumber::parse("000 123-456").unwrap().expose(), "000123456");
        assert_eq!(refusal::<AccountNumber>("00000000"), "invalid_account_number");
    }
}
