//! Numbers that name a bank or an account.

use iban::{ParseBaseIbanError, ParseIbanError};

use super::{alphanumeric, number, weighted_sum};
use crate::domain::parse::Invalid;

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
    use crate::domain::parse::Field;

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
