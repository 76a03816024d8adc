//! Numbers that identify a business. `country::rules` says which applies where.

use super::{Ssn, alphanumeric, bank::mistyped, characters::visible, digits, number, weighted_sum};
use crate::domain::parse::{Field, Invalid};

/// Whose tax number it is, as far as the form has asked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Company,
    /// A sole proprietor or a household.
    Person,
    Unknown,
}

/// An old commercial registration or a unified number starting with 7. Neither has a check digit.
pub fn saudi_cr(text: &str) -> Result<String, Invalid> {
    number(text, &[10], "10 digits")
}

pub fn saudi_vat(text: &str) -> Result<String, Invalid> {
    let vat = number(text, &[15], "15 digits")?;
    if vat.starts_with('3') && vat.ends_with('3') {
        Ok(vat)
    } else {
        Err(Invalid::new("invalid_vat_number", "must start and end with 3"))
    }
}

pub fn ein(text: &str) -> Result<String, Invalid> {
    let ein = number(text, &[9], "9 digits")?;
    if ein.starts_with("00") { Err(Invalid::new("invalid_ein", "must not start with 00")) } else { Ok(ein) }
}

/// Whether the IRS is known to assign this EIN's first two digits. The list ages, so a miss is only a warning.
pub fn has_known_ein_prefix(ein: &str) -> bool {
    let prefix = ein.get(..2).and_then(|prefix| prefix.parse::<u8>().ok());
    prefix
        .is_some_and(|prefix| !matches!(prefix, 0 | 7..=9 | 17..=19 | 28 | 29 | 49 | 69 | 70 | 78 | 79 | 89 | 96 | 97))
}

/// An EIN, or a sole proprietor's SSN. Only the grouping tells them apart, so an SSN keeps its dashes.
pub fn ein_or_ssn(text: &str) -> Result<String, Invalid> {
    // An SSN may start with 00, which no EIN does.
    let is_ssn = is_grouped_as_ssn(text) || (digits(text).starts_with("00") && !is_grouped_as_ein(text));
    if is_ssn { whole_ssn(text) } else { ein(text) }
}

fn groups(text: &str) -> Vec<usize> {
    visible(text)
        .split(|c: char| !c.is_numeric())
        .map(|group| group.chars().count())
        .filter(|&length| length > 0)
        .collect()
}

pub fn is_grouped_as_ein(text: &str) -> bool {
    groups(text) == [2, 7]
}

/// Whether digits are grouped `123-45-…`, however many of the last four have been typed.
pub fn is_grouped_as_ssn(text: &str) -> bool {
    matches!(groups(text)[..], [3, 2, 1..=4])
}

/// Nine digits that are not grouped as an EIN could be either, unless a company gave them.
pub fn may_be_ssn(text: &str, holder: Holder) -> bool {
    let could_be = !is_grouped_as_ein(text) && whole_ssn(text).is_ok();
    is_grouped_as_ssn(text) || (could_be && (holder != Holder::Company || digits(text).starts_with("00")))
}

/// A personal id, with or without a branch, or a tax code from the range that is given to people.
pub fn may_be_vietnamese_id(text: &str, holder: Holder) -> bool {
    let digits = digits(text);
    matches!(digits.len(), 12 | 15) || (holder != Holder::Company && digits.len() >= 10 && digits.starts_with('8'))
}

/// An SSN or ITIN that stands for a business, written `123-45-6789`.
pub fn whole_ssn(text: &str) -> Result<String, Invalid> {
    let ssn = Ssn::parse(&number(text, &[9], "9 digits")?)?;
    let ssn = ssn.expose();
    Ok(format!("{}-{}-{}", &ssn[..3], &ssn[3..5], &ssn[5..]))
}

/// An enterprise's tax code, with its branch if it has one.
pub fn vietnamese_tax_code(text: &str) -> Result<String, Invalid> {
    let whole = number(text, &[10, 13], "10 digits, with 3 more for a branch")?;
    let (code, branch) = whole.split_at(10);
    let check = 10 - weighted_sum(code, &[31, 29, 23, 19, 17, 13, 7, 5, 3]) % 11;
    match branch {
        _ if code[9..] != check.to_string() => Err(mistyped()),
        "" => Ok(whole),
        "000" => Err(Invalid::new("invalid_branch", "must have a branch from 001 to 999")),
        _ => Ok(format!("{code}-{branch}")),
    }
}

/// A tax code, or the 12-digit personal id that a household uses in its place.
pub fn vietnamese_tax_code_or_id(text: &str) -> Result<String, Invalid> {
    if digits(text).len() == 12 { number(text, &[12], "12 digits") } else { vietnamese_tax_code(text) }
}

/// A number from a country whose format we do not know. Some, such as Mexico's, hold `&` or `Ñ`.
pub fn general(text: &str) -> Result<String, Invalid> {
    alphanumeric(&text.replace(['&', 'Ñ', 'ñ'], "X"), 3..=32)?;
    Ok(digits(text).replace(['.', '/'], "").to_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(result: Result<String, Invalid>) -> String {
        result.unwrap_or_else(|invalid| invalid.code.into())
    }

    #[test]
    fn a_saudi_vat_number_starts_and_ends_with_three() {
        assert_eq!(outcome(saudi_vat("300123456700103")), "300123456700103");
        assert_eq!(outcome(saudi_vat("100123456700003")), "invalid_vat_number");
    }

    #[test]
    fn a_number_that_a_spreadsheet_rounded_names_the_cause() {
        assert_eq!(outcome(saudi_vat("3.00123E+14")), "spreadsheet_number");
        assert_eq!(outcome(general("3,00123e+14")), "spreadsheet_number");
    }

    #[test]
    fn any_ten_digits_are_a_saudi_cr() {
        assert_eq!(outcome(saudi_cr("٧٠٠١ ٢٣٤ ٥٦٧")), "7001234567");
        assert_eq!(outcome(saudi_cr("101012345")), "invalid_length");
        assert_eq!(outcome(saudi_cr("10101234AB")), "digits_only");
    }

    #[test]
    fn only_the_ein_prefix_00_is_refused() {
        assert_eq!(outcome(ein("00-1234567")), "invalid_ein");
        assert_eq!(outcome(ein("07-1234567")), "071234567");
        assert!(!has_known_ein_prefix("071234567") && has_known_ein_prefix("123456789"));
    }

    #[test]
    fn an_ssn_given_for_an_ein_stays_recognisable() {
        assert_eq!(outcome(ein_or_ssn("123 45 6789")), "123-45-6789");
        assert_eq!(outcome(ein_or_ssn("12-3456789")), "123456789");
    }

    #[test]
    fn a_vietnamese_tax_code_needs_its_check_digit() {
        for (text, expected) in [
            ("0199999991", "0199999991"),
            ("0199999991 001", "0199999991-001"),
            ("001099000001", "001099000001"),
            ("0199999992", "invalid_checksum"),
            ("0199999991-000", "invalid_branch"),
        ] {
            assert_eq!(outcome(vietnamese_tax_code_or_id(text)), expected);
        }
    }
}
