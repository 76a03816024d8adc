//! The six steps between a new merchant and one that is ready to sell. They are derived, and never stored.

use schemars::JsonSchema;
use serde::Serialize;

use super::Merchant;
use crate::domain::role::RoleCounts;

crate::choice! {
    pub enum MerchantStepKey {
        MerchantInfo = "merchant_info",
        SaleChannel = "sale_channel",
        FinanceAccount = "finance_account",
        TaxInfo = "tax_info",
        Product = "product",
        Employee = "employee",
    }
}

#[derive(Serialize, JsonSchema)]
pub struct MerchantStep {
    pub key: MerchantStepKey,
    pub complete: bool,
}

#[derive(Serialize, JsonSchema)]
pub struct MerchantSetup {
    pub completed: usize,
    pub total: usize,
    pub steps: Vec<MerchantStep>,
}

impl MerchantSetup {
    /// `users` are those who can work at the merchant.
    pub fn of(merchant: &Merchant, users: RoleCounts) -> Self {
        let is_complete = |key| match key {
            MerchantStepKey::MerchantInfo => {
                merchant.address.is_some() && (merchant.phone.is_some() || merchant.email.is_some())
            }
            MerchantStepKey::SaleChannel => merchant.catalog.channels > 0,
            MerchantStepKey::FinanceAccount => !merchant.finance_accounts.is_empty(),
            MerchantStepKey::TaxInfo => merchant.tax_identity.is_some(),
            MerchantStepKey::Product => merchant.products.is_some_and(|report| report.product_count > 0),
            MerchantStepKey::Employee => users.manager + users.staff > 0,
        };
        let steps: Vec<_> =
            MerchantStepKey::ALL.iter().map(|&key| MerchantStep { key, complete: is_complete(key) }).collect();
        Self { completed: steps.iter().filter(|step| step.complete).count(), total: steps.len(), steps }
    }
}
