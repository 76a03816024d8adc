//! Charts of accounts and the templates that seed them.
//!
//! A template is a list of files with one account a line: `code | type | parent | English name | local name`.
//! `contra` before a type marks an account that offsets others of that type, and so has the opposite balance.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{field::Country, parse::Field};

crate::choice! {
    /// A ready-made chart of accounts. A name's accounts never change: a revision gets a new name.
    pub enum ChartTemplate {
        KsaRetailV3 = "ksa_retail_v3",
        KsaDiningV1 = "ksa_dining_v1",
        UsGeneralV1 = "us_general_v1",
        VnSmeV1 = "vn_sme_v1",
        GeneralV1 = "general_v1",
    }
}

crate::choice! {
    /// The section of the financial statements that an account belongs to.
    pub enum AccountType {
        Asset = "asset",
        Liability = "liability",
        Equity = "equity",
        Revenue = "revenue",
        Expense = "expense",
    }
}

crate::choice! {
    /// The side of an entry that increases an account.
    pub enum NormalBalance { Debit = "debit", Credit = "credit" }
}

/// One line of a chart of accounts.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Account {
    pub code: String,
    pub name_en: String,
    /// The name in the country's language, where that is not English.
    pub name_local: Option<String>,
    #[serde(rename = "type")]
    pub kind: AccountType,
    pub normal_balance: NormalBalance,
    /// The code of the account that this one adds up into.
    pub parent: Option<String>,
}

impl ChartTemplate {
    pub fn for_country(country: Country) -> Self {
        let known = [(Country::SA, Self::KsaRetailV3), (Country::US, Self::UsGeneralV1), (Country::VN, Self::VnSmeV1)];
        known.into_iter().find(|(each, _)| *each == country.federal()).map_or(Self::GeneralV1, |(_, template)| template)
    }

    /// The accounts in order of code, which puts a parent before its children.
    pub fn accounts(self) -> Vec<Account> {
        let mut accounts: Vec<_> = self.lines().filter_map(Account::read).collect();
        accounts.sort_by(|a, b| a.code.cmp(&b.code));
        accounts
    }

    fn lines(self) -> impl Iterator<Item = &'static str> {
        const SAUDI: &str = include_str!("charts/saudi.txt");
        const COMMON: &str = include_str!("charts/common.txt");
        let files: &'static [&'static str] = match self {
            Self::KsaRetailV3 => &[SAUDI, include_str!("charts/saudi_retail.txt")],
            Self::KsaDiningV1 => &[SAUDI, include_str!("charts/saudi_dining.txt")],
            Self::UsGeneralV1 => &[COMMON, include_str!("charts/united_states.txt")],
            Self::VnSmeV1 => &[include_str!("charts/vietnam.txt")],
            Self::GeneralV1 => &[COMMON, include_str!("charts/general.txt")],
        };
        files.iter().flat_map(|file| file.lines()).filter(|line| !line.starts_with('#'))
    }
}

impl Account {
    fn read(line: &str) -> Option<Self> {
        let mut cells = line.split('|').map(str::trim);
        let (code, kind, parent, name_en) = (cells.next()?, cells.next()?, cells.next()?, cells.next()?);
        let offset = kind.strip_prefix("contra ");
        let kind = AccountType::parse(offset.unwrap_or(kind)).ok()?;
        let debit = matches!(kind, AccountType::Asset | AccountType::Expense) != offset.is_some();
        Some(Self {
            code: code.to_owned(),
            name_en: name_en.to_owned(),
            name_local: cells.next().map(str::to_owned),
            kind,
            normal_balance: if debit { NormalBalance::Debit } else { NormalBalance::Credit },
            parent: (!parent.is_empty()).then(|| parent.to_owned()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_chart_is_a_tree_of_unique_codes_that_covers_all_types() {
        for &template in ChartTemplate::ALL {
            let accounts = template.accounts();
            assert_eq!(accounts.len(), template.lines().count(), "{template} has an unreadable line");
            assert!(accounts.len() >= 35, "{template}");
            assert!(AccountType::ALL.iter().all(|kind| accounts.iter().any(|each| each.kind == *kind)), "{template}");
            let translated = !matches!(template, ChartTemplate::UsGeneralV1 | ChartTemplate::GeneralV1);
            for (index, account) in accounts.iter().enumerate() {
                let earlier = &accounts[..index];
                assert!(earlier.iter().all(|each| each.code != account.code), "{template} {account:?}");
                assert_eq!(account.name_local.is_some(), translated, "{template} {account:?}");
                if let Some(code) = &account.parent {
                    let parent = earlier.iter().find(|each| each.code == *code);
                    assert_eq!(parent.map(|parent| parent.kind), Some(account.kind), "{template} {account:?}");
                }
            }
        }
    }

    #[test]
    fn an_offsetting_account_has_the_opposite_balance() {
        let accounts = ChartTemplate::KsaRetailV3.accounts();
        let balance = |name: &str| accounts.iter().find(|each| each.name_en == name).unwrap().normal_balance;
        assert_eq!(balance("Cash on hand"), NormalBalance::Debit);
        assert_eq!(balance("Accumulated depreciation"), NormalBalance::Credit);
        assert_eq!(balance("Store sales"), NormalBalance::Credit);
        assert_eq!(balance("Sales returns"), NormalBalance::Debit);
    }

    #[test]
    fn a_country_without_its_own_chart_gets_the_general_one() {
        assert_eq!(ChartTemplate::for_country(Country::VN), ChartTemplate::VnSmeV1);
        assert_eq!(ChartTemplate::for_country(Country::parse("AE").unwrap()), ChartTemplate::GeneralV1);
    }
}
