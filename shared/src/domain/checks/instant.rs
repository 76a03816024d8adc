//! The checks that follow from a case alone.

use super::{
    Check, CheckCode,
    CheckResult::{Fail, NotRun, Pass, Warn},
    Verdict,
};
use crate::domain::{
    Time,
    application::Application,
    country::{self, BankScheme},
    field::{BankCode, Country, Website, digits, tax::Holder},
    parse::Field,
    wizard::{Value, path},
};

/// More sales a month than this is likelier a slip of the unit than a new merchant's trade.
const MOST_SALES: u64 = 100_000;
/// A stake from which someone is a beneficial owner, in percent.
const LARGE_STAKE: f64 = 25.0;

/// Providers at which anyone can have an address, by the first part of their domains.
const PUBLIC_MAIL: [&str; 16] = [
    "163",
    "aol",
    "gmail",
    "gmx",
    "googlemail",
    "hotmail",
    "icloud",
    "live",
    "mail",
    "me",
    "outlook",
    "proton",
    "protonmail",
    "qq",
    "yahoo",
    "yandex",
];

/// Places whose banks give another country's IBANs.
const SHARED_IBANS: [(&str, &str); 3] =
    [("GB", "GG IM JE"), ("FI", "AX"), ("FR", "BL GF GP MF MQ NC PF PM RE TF WF YT")];

impl Application {
    /// All of them but the category's, which needs the operator's list.
    pub fn instant_checks(&self, now: Time) -> Vec<Check> {
        let holder = match self.answers.text(path::ACCOUNT_HOLDER) {
            Some(holder) => self.judge_holder(holder),
            None => NotRun.because("No payout account was given."),
        };
        let verdicts = [
            (CheckCode::AccountHolder, holder),
            (CheckCode::BankCountry, self.judge_bank_country()),
            (CheckCode::WebsiteDomain, self.judge_website()),
            (CheckCode::VolumeTicket, self.judge_volume()),
            (CheckCode::Ownership, self.judge_ownership()),
            (CheckCode::DocumentExpiry, self.judge_expiry(now)),
        ];
        verdicts.into_iter().map(|(code, verdict)| verdict.of(code, now)).collect()
    }

    fn judge_bank_country(&self) -> Verdict {
        let (answers, home) = (&self.answers, self.business.country);
        if answers.bank_account().is_none() {
            return NotRun.because("No payout account was given.");
        }
        let (field, found) = match (answers.get(path::IBAN), country::rules(home).bank) {
            (Some(Value::Secret { issued_in, .. }), _) => (path::IBAN, *issued_in),
            // The form takes only a domestic account there.
            (_, BankScheme::Aba | BankScheme::Domestic) => (path::ACCOUNT_NUMBER, Some(home)),
            _ => (
                path::BANK_CODE,
                answers.parsed::<BankCode>(path::BANK_CODE).and_then(|code| bic_country(code.as_str())),
            ),
        };
        let serves = |bank: Country| {
            let shares = |(issuer, places): &(&str, &str)| *issuer == bank.as_str() && places.contains(home.as_str());
            bank == home || SHARED_IBANS.iter().any(shares)
        };
        let verdict = match found {
            Some(bank) if serves(bank) => Pass.because(format!("The bank is in the business's country, {home}.")),
            Some(bank) => Warn.because(format!("The bank is in {bank}, and the business in {home}.")),
            None => NotRun.because("What is on file of the account does not tell its country."),
        };
        verdict.about([field, path::COUNTRY])
    }

    fn judge_website(&self) -> Verdict {
        let website = self.answers.parsed::<Website>(path::WEBSITE);
        let host = website.and_then(|website| Some(url::Url::parse(website.as_str()).ok()?.domain()?.to_owned()));
        let Some(host) = host else { return NotRun.because("No website was given.") };
        let Some(email) = &self.contact.email else { return NotRun.because("The case has no email address.") };
        let (site, mail) = (registered(&host), registered(email.domain()));
        let verdict = if PUBLIC_MAIL.contains(&mail.split('.').next().unwrap_or_default()) {
            Warn.because(format!("Anyone can have an address at {mail}, so it does not show who runs {host}."))
        } else if site == mail {
            Pass.because(format!("The website and the email address are both at {site}."))
        } else {
            Warn.because(format!("The website is at {site}, and the email address at {mail}."))
        };
        verdict.about([path::WEBSITE])
    }

    fn judge_volume(&self) -> Verdict {
        let amount = |path: &str| digits(self.answers.text(path)?).parse::<u64>().ok().filter(|amount| *amount > 0);
        let Some((volume, ticket)) = amount(path::MONTHLY_VOLUME).zip(amount(path::AVERAGE_TICKET)) else {
            return NotRun.because("No monthly volume and average ticket were given.");
        };
        let verdict = match volume / ticket {
            0 => Fail.because("The average ticket is more than a whole month's volume."),
            1 => Pass.because("The volume and the ticket make about one sale a month."),
            sales @ 2..=MOST_SALES => {
                Pass.because(format!("The volume and the ticket make about {sales} sales a month."))
            }
            sales => Warn.because(format!(
                "The volume and the ticket make {sales} sales a month. One may be in the wrong unit."
            )),
        };
        verdict.about([path::MONTHLY_VOLUME, path::AVERAGE_TICKET])
    }

    fn judge_ownership(&self) -> Verdict {
        let ownership = self.answers.ownership();
        if ownership.people.is_empty() {
            return NotRun.because("No owners were given.");
        }
        let unexplained = ownership.unexplained_percent;
        let with_people: f64 = ownership.people.iter().map(|person| person.effective_percent).sum();
        let declared = ((100.0 - unexplained - with_people) * 100.0).round() / 100.0;
        let shown = (unexplained * 100.0).round() / 100.0;
        let verdict = if self.holder() == Holder::Person && ownership.companies.is_empty() {
            Pass.because("The business is its proprietor's.")
        } else if declared >= LARGE_STAKE && unexplained < LARGE_STAKE {
            // Saying so is all that it takes to name nobody.
            Warn.because(format!("{declared}% ends with holders that are said to be listed or a state. Confirm that."))
        } else if shown <= 0.0 {
            Pass.because("All of the business is accounted for.")
        } else if unexplained < LARGE_STAKE {
            Pass.because(format!(
                "{shown}% of the business is not accounted for, too little to hide a beneficial owner."
            ))
        } else {
            Warn.because(format!("{shown}% of the business is not accounted for, enough to hide a beneficial owner."))
        };
        verdict.about([path::PEOPLE])
    }

    fn judge_expiry(&self, now: Time) -> Verdict {
        let (mut dated, today) = (self.answers.expiries(), self.today(now));
        dated.sort_by_key(|expiry| expiry.day);
        let Some(first) = dated.first() else { return NotRun.because("No document has an expiry date.") };
        if first.day >= today {
            return Pass.because(format!("No document has expired. The first lasts until {}.", first.day));
        }
        let paper = if first.document == path::REGISTRATION_DOCUMENT { "The registration" } else { "An owner's id" };
        let expired = dated.iter().filter(|expiry| expiry.day < today).map(|expiry| &expiry.document);
        Fail.because(format!("{paper} ran out on {}.", first.day)).about(expired)
    }
}

/// The fifth and sixth characters of a SWIFT code. A clearing code names no country.
fn bic_country(code: &str) -> Option<Country> {
    let is_bic = [8, 11].contains(&code.len()) && code.bytes().take(6).all(|byte| byte.is_ascii_alphabetic());
    Country::parse(code.get(4..6).filter(|_| is_bic)?).ok()
}

/// The part of a host's name that its holder registered: `acme.com`, or `acme.co.uk`.
fn registered(host: &str) -> String {
    let labels: Vec<&str> = host.split('.').collect();
    let length = match labels[..] {
        [.., "ac" | "biz" | "co" | "com" | "edu" | "gov" | "ltd" | "ne" | "net" | "or" | "org", top]
            if top.len() == 2 =>
        {
            3
        }
        _ => 2,
    };
    labels[labels.len().saturating_sub(length)..].join(".")
}
