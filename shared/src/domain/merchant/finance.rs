//! The tills, bank accounts and wallets that a merchant books money to. Payouts go to the application's account.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    domain::{
        Time,
        country::{self, BankScheme},
        entries::{Entry, Place},
        field::{AccountNumber, BankCode, Country, Iban, Line, Name, RoutingNumber, digits, is_masked},
        id::Ulid,
        parse::{Field, Invalid},
        sealed::{Protected, Secrets},
    },
    input::{Patch, Unchecked},
};

crate::ids!(FinanceAccountId);

crate::choice! {
    pub enum FinanceAccountKind { Cash = "cash", Bank = "bank", Wallet = "wallet" }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FinanceAccount {
    pub id: FinanceAccountId,
    pub kind: FinanceAccountKind,
    pub name: Line,
    pub institution: Option<Line>,
    pub holder: Option<Name>,
    pub bank_code: Option<String>,
    pub number: Option<Protected>,
    /// The country of the number, if that is an IBAN.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub iban_country: Option<Country>,
}

impl FinanceAccount {
    /// Refuses a BIC that cannot be the account's, and gives a warning for a doubtful one.
    pub(super) fn check_bank(&self, country: Country) -> Result<Option<Invalid>, Invalid> {
        let code = self.bank_code.as_deref().filter(|_| self.kind == FinanceAccountKind::Bank);
        let code = code.and_then(|code| BankCode::parse(code).ok());
        code.map_or(Ok(None), |code| code.check_country(self.iban_country, Some(country)))
    }
}

impl Entry for FinanceAccount {
    const LIST: &'static str = "finance_accounts";
    const MOST: usize = 20;

    fn id(&self) -> Ulid {
        self.id.0
    }
}

crate::input! {
    pub struct FinanceAccountFields {
        kind: Option<FinanceAccountKind>,
        name: Option<Line>,
        /// The bank, or the wallet's provider.
        institution: Patch<Line>,
        holder: Patch<Name>,
        /// A routing number in the US. Elsewhere a SWIFT or clearing code.
        bank_code: Patch<Unchecked>,
        /// An IBAN or an account number, required unless the kind is `cash`. Sending the mask back keeps it.
        account_number: Patch<Unchecked>,
    }
}

impl FinanceAccountFields {
    /// The cleaned number that has to be encrypted, if a good new one was sent.
    pub(super) fn secret(&self) -> Option<String> {
        match &self.account_number {
            Patch::Set(Unchecked(text)) if !is_masked(text) => account_number(text, false).ok(),
            _ => None,
        }
    }

    pub(super) fn fill(
        self,
        before: Option<FinanceAccount>,
        country: Country,
        secrets: &Secrets,
        now: Time,
        place: &mut Place,
    ) -> Option<FinanceAccount> {
        let kind = place.check("kind", self.kind.or(before.as_ref().map(|it| it.kind)).ok_or_else(Invalid::required));
        let name = self.name.or_else(|| before.as_ref().map(|it| it.name.clone()));
        let name = place.check("name", name.ok_or_else(Invalid::required));
        let scheme = Some(country::rules(country).bank).filter(|_| kind == Some(FinanceAccountKind::Bank));

        let iban_country = match &self.account_number {
            Patch::Set(Unchecked(text)) if !is_masked(text) => Iban::parse(text).ok().and_then(|iban| iban.country()),
            Patch::Clear => None,
            _ => before.as_ref().and_then(|it| it.iban_country),
        };
        let had_code = before.as_ref().and_then(|it| it.bank_code.clone());
        let was_bank = before.as_ref().is_some_and(|it| it.kind == FinanceAccountKind::Bank);
        let bank_code = match self.bank_code {
            Patch::Keep => Ok(had_code),
            // A form sends back what it was shown, which may be older than today's check.
            Patch::Set(Unchecked(text)) if was_bank && had_code.as_ref() == Some(&text) => Ok(had_code),
            Patch::Clear => Ok(None),
            Patch::Set(Unchecked(text)) if scheme == Some(BankScheme::Aba) => {
                RoutingNumber::parse(&text).map(|code| Some(code.to_string()))
            }
            Patch::Set(Unchecked(text)) if scheme.is_some() => {
                BankCode::parse_in(iban_country.unwrap_or(country), &text).map(|code| Some(code.to_string()))
            }
            Patch::Set(Unchecked(text)) => BankCode::parse(&text).map(|code| Some(code.to_string())),
        };
        // An account that a US territory stored with an IBAN has no routing number.
        let is_without = was_bank && before.as_ref().is_some_and(|it| it.bank_code.is_none());
        let bank_code =
            place.check("bank_code", required_if(scheme == Some(BankScheme::Aba) && !is_without, bank_code));
        let number = match self.account_number {
            Patch::Set(Unchecked(text)) if !is_masked(&text) => account_number(&text, scheme == Some(BankScheme::Iban))
                .and_then(|number| secrets.protected(&number))
                .map(Some),
            Patch::Clear => Ok(None),
            _ => Ok(before.as_ref().and_then(|it| it.number.clone())),
        };
        let has_number = kind.is_some_and(|kind| kind != FinanceAccountKind::Cash);
        let number = place.check("account_number", required_if(has_number, number));

        let (id, mut institution, mut holder) =
            before.map_or((FinanceAccountId::generate(now), None, None), |it| (it.id, it.institution, it.holder));
        self.institution.apply(&mut institution);
        self.holder.apply(&mut holder);
        let account = FinanceAccount {
            id,
            kind: kind?,
            name: name?,
            institution,
            holder,
            bank_code: bank_code?,
            number: number?,
            iban_country,
        };
        place.check("bank_code", account.check_bank(country)).map(|_| account)
    }
}

fn required_if<T>(is_required: bool, value: Result<Option<T>, Invalid>) -> Result<Option<T>, Invalid> {
    value.and_then(|value| if is_required && value.is_none() { Err(Invalid::required()) } else { Ok(value) })
}

/// What has the form of an IBAN must pass as one, in any country.
fn account_number(text: &str, needs_iban: bool) -> Result<String, Invalid> {
    let compact = digits(text).to_ascii_uppercase();
    let start = compact.trim_start_matches("IBAN").as_bytes();
    let looks_like_iban =
        matches!(start, [b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', ..]) && start.len() >= 15;
    match needs_iban || looks_like_iban {
        true => Iban::parse(text).map(|iban| iban.expose().to_owned()),
        // A wallet is often named by a phone number.
        false => AccountNumber::parse(text.trim().trim_start_matches('+')).map(|number| number.expose().to_owned()),
    }
}

#[derive(Serialize, JsonSchema)]
pub struct FinanceAccountView {
    pub id: FinanceAccountId,
    pub kind: FinanceAccountKind,
    pub name: Line,
    pub institution: Option<Line>,
    pub holder: Option<Name>,
    pub bank_code: Option<String>,
    /// Masked.
    pub account_number: Option<String>,
}

impl From<FinanceAccount> for FinanceAccountView {
    fn from(account: FinanceAccount) -> Self {
        let FinanceAccount { id, kind, name, institution, holder, bank_code, number, .. } = account;
        Self { id, kind, name, institution, holder, bank_code, account_number: number.map(|number| number.masked()) }
    }
}
