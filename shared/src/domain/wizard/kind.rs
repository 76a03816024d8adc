//! The kinds of answer, and the check that each one gets.

use chrono::NaiveDate;

use super::mcc;
use crate::domain::{
    country,
    field::{
        AccountNumber, ArabicName, BankCode, CompanyName, Country, Date, Iban, Line, Mcc, Name, Passport, Percent,
        PersonalId, Phone, PostalCode, RoutingNumber, Ssn, Text, Website, digits, register, tax, vat,
    },
    parse::{Field, Invalid, position},
};

/// The largest whole number that JavaScript holds exactly.
const LARGEST_AMOUNT: u64 = (1 << 53) - 1;
const OLDEST_AGE: u32 = 120;

crate::choice! {
    /// What an answer is, which tells a client the control to show for it.
    pub enum FieldKind {
        Name = "name",
        CompanyName = "company_name",
        ArabicName = "arabic_name",
        Line = "line",
        Text = "text",
        Country = "country",
        Choice = "choice",
        Phone = "phone",
        Website = "website",
        Date = "date",
        /// The last day of a document. It may be typed in the Hijri calendar, and is given back in the Gregorian.
        ExpiryDate = "expiry_date",
        Percent = "percent",
        Money = "money",
        Mcc = "mcc",
        Number = "number",
        /// Any day, where `date` is a birth date.
        Day = "day",
        /// Unlike a `flag`, it is unanswered until it is either.
        YesNo = "yes_no",
        Flag = "flag",
        Consent = "consent",
        File = "file",
        PostalCode = "postal_code",
        Ein = "ein",
        SaudiCr = "saudi_cr",
        VietnameseTaxCode = "vietnamese_tax_code",
        RegistrationNumber = "registration_number",
        PersonalTaxId = "personal_tax_id",
        VatNumber = "vat_number",
        Ssn = "ssn",
        NationalId = "national_id",
        Passport = "passport",
        RoutingNumber = "routing_number",
        AccountNumber = "account_number",
        Iban = "iban",
        BankCode = "bank_code",
    }
}

impl FieldKind {
    /// Whether answers of this kind are encrypted and masked.
    pub fn is_sensitive(self) -> bool {
        matches!(
            self,
            Self::PersonalTaxId | Self::Ssn | Self::NationalId | Self::Passport | Self::AccountNumber | Self::Iban
        )
    }

    /// Whether staff check it against a document.
    pub fn is_verified(self) -> bool {
        self.is_sensitive()
            || matches!(
                self,
                Self::File | Self::Ein | Self::SaudiCr | Self::VietnameseTaxCode | Self::RegistrationNumber
            )
    }

    /// The cleaned form of what was typed, by the rules of `country`.
    pub fn check(self, text: &str, country: Option<Country>, options: &[&str]) -> Result<String, Invalid> {
        fn plain<T: Field + ToString>(text: &str) -> Result<String, Invalid> {
            T::parse(text).map(|value| value.to_string())
        }
        match (self, country) {
            (Self::Name, _) => plain::<Name>(text),
            (Self::CompanyName, _) => plain::<CompanyName>(text),
            (Self::ArabicName, _) => plain::<ArabicName>(text),
            (Self::Line | Self::Flag | Self::Consent | Self::File, _) => plain::<Line>(text),
            (Self::Text, _) => plain::<Text>(text),
            (Self::Country, _) => plain::<Country>(text),
            (Self::Choice, _) => position(options, text).map(|index| options[index].to_owned()),
            (Self::Phone, Some(country)) => Phone::parse_in(country, text).map(|phone| phone.to_string()),
            (Self::Phone, None) => plain::<Phone>(text),
            (Self::Website, _) => plain::<Website>(text),
            (Self::ExpiryDate, _) => crate::domain::field::expiry::last_day(text).map(|day| day.to_string()),
            (Self::Date | Self::Day, _) => plain::<Date>(text),
            (Self::Number, _) => number(text),
            (Self::YesNo, _) => position(&["yes", "no", "true", "false"], text)
                .map(|index| ["yes", "no"][index % 2].to_owned())
                .map_err(|_| Invalid::not_one_of(&["yes", "no"])),
            (Self::Percent, _) => plain::<Percent>(text),
            (Self::Money, _) => amount(text).map(|amount| amount.to_string()),
            (Self::Mcc, _) => plain::<Mcc>(text),
            (Self::PostalCode, Some(country)) => PostalCode::parse_in(country, text).map(|code| code.to_string()),
            (Self::PostalCode, None) => plain::<PostalCode>(text),
            (Self::Ein, _) if tax::is_grouped_as_ssn(text) => {
                Err(Invalid::new("ein_required", "must be an EIN: only a sole proprietor may give an SSN"))
            }
            (Self::Ein, _) => tax::ein(text),
            (Self::SaudiCr, _) => tax::saudi_cr(text),
            (Self::VietnameseTaxCode, _) => tax::vietnamese_tax_code(text),
            (Self::PersonalTaxId, Some(country)) => country::registration_number(country, text),
            (Self::VatNumber, Some(country)) => country::vat_number(country, text),
            (Self::RegistrationNumber, Some(country)) => register::number(country, text),
            (Self::RegistrationNumber | Self::PersonalTaxId | Self::VatNumber, _) => tax::general(text),
            (Self::Ssn, _) => Ssn::parse(text).map(|ssn| ssn.expose().to_owned()),
            (Self::NationalId, Some(country)) => PersonalId::parse_in(country, text).map(|id| id.expose().to_owned()),
            (Self::NationalId, None) => PersonalId::parse(text).map(|id| id.expose().to_owned()),
            (Self::Passport, _) => Passport::parse(text).map(|passport| passport.expose().to_owned()),
            (Self::RoutingNumber, _) => plain::<RoutingNumber>(text),
            (Self::AccountNumber, _) => AccountNumber::parse(text).map(|number| number.expose().to_owned()),
            (Self::Iban, _) => Iban::parse(text).map(|iban| iban.expose().to_owned()),
            (Self::BankCode, Some(country)) => BankCode::parse_in(country, text).map(|code| code.to_string()),
            (Self::BankCode, None) => plain::<BankCode>(text),
        }
    }

    /// The cleaned form of an answer that [`Self::check`] refuses, but that passed when it was stored.
    pub(super) fn check_inherited(self, text: &str, country: Option<Country>) -> Option<String> {
        // Only these had rules of their own, and a territory of the US had the general ones.
        let had_rules = matches!(country, Some(Country::SA | Country::US | Country::VN));
        match self {
            Self::BankCode => self.check(text, None, &[]).ok(),
            _ if had_rules && self != Self::Phone => None,
            Self::Phone => Phone::parse_stored(country, text)
                .ok()
                .filter(|_| !had_rules || text.starts_with('+'))
                .map(|it| it.to_string()),
            Self::Ein | Self::RegistrationNumber | Self::PersonalTaxId | Self::VatNumber => tax::general(text).ok(),
            Self::Ssn => Self::NationalId.check(text, None, &[]).ok(),
            Self::Choice => self.check(text, None, &["national_id"]).ok(),
            Self::PostalCode => self.check(text, None, &[]).ok(),
            _ => None,
        }
    }

    /// Something doubtful about a valid answer, which does not hold up a submission.
    pub fn warning(self, cleaned: &str, country: Option<Country>) -> Option<Invalid> {
        match self {
            Self::VatNumber if vat::is_sample(cleaned) => Some(vat::sample()),
            Self::Ein | Self::SaudiCr | Self::RegistrationNumber if vat::is_filler(cleaned) => Some(vat::sample()),
            Self::RegistrationNumber if country.is_some_and(|country| vat::doubts_registration(country, cleaned)) => {
                Some(Invalid::new("invalid_checksum", "fails its check digit, so a character is probably mistyped"))
            }
            Self::Ein if !tax::has_known_ein_prefix(cleaned) => {
                Some(Invalid::new("unknown_ein_prefix", "starts with digits that we have not seen on an EIN"))
            }
            Self::Mcc if !mcc::is_listed(cleaned) => {
                Some(Invalid::new("unknown_mcc", "is not on our list of categories"))
            }
            _ => None,
        }
    }
}

/// Checks a birth date, which is all that the form asks dates for.
pub fn check_age(born: &Date, today: NaiveDate, minimum: u32) -> Result<(), Invalid> {
    match today.years_since(born.day()) {
        None => Err(Invalid::new("date_in_future", "must be in the past")),
        Some(age) if age > OLDEST_AGE => {
            Err(Invalid::new("date_too_early", "is too long ago: give the date in the Gregorian calendar"))
        }
        Some(age) if age < minimum => Err(Invalid::new("too_young", format!("must be at least {minimum} years ago"))),
        Some(_) => Ok(()),
    }
}

/// With a point or a comma before its decimals. `1,200` could be either, so it is not guessed at.
fn number(text: &str) -> Result<String, Invalid> {
    const DASHES: [char; 3] = ['-', '−', '–'];
    let size = text.strip_prefix(DASHES).unwrap_or(text);
    let typed = digits(size).replace('٫', ".");
    let (whole, fraction) = typed.split_once(['.', ',']).unwrap_or((typed.as_str(), ""));
    let is_plain = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit()) && !size.contains(DASHES);
    let is_unclear = typed.contains(',') && fraction.len() == 3;
    let sign = if size.len() < text.len() { "-" } else { "" };
    let is_read = is_plain && !is_unclear && (1..=15).contains(&(whole.len() + fraction.len()));
    let value = format!("{sign}0{whole}.{fraction}0").parse::<f64>().ok().filter(|_| is_read);
    value.map(|value| value.to_string()).ok_or_else(|| {
        Invalid::new("invalid_number", "must be a number such as 1200 or 2.5, with no mark between thousands")
    })
}

/// Minor units. A comma or a point could mean thousands or decimals, so neither is guessed at.
fn amount(text: &str) -> Result<u64, Invalid> {
    // `digits` drops dashes, and a minus sign with them.
    let is_valid = |amount: &u64| (1..=LARGEST_AMOUNT).contains(amount) && !text.contains(['-', '−', '–']);
    digits(text).parse().ok().filter(is_valid).ok_or_else(|| {
        Invalid::new("invalid_amount", "must be a whole number above zero, in the currency's smallest unit")
    })
}
