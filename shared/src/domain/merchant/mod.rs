//! A merchant: the legal selling unit, also called a branch.

pub mod catalog;
pub mod finance;
pub mod progress;
pub mod save;
mod sector;
pub mod tax;
pub mod view;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use self::finance::FinanceAccount;
pub use self::{
    catalog::Catalog,
    sector::{Industry, Sector, TypedIndustry},
};
use super::{
    Time, country,
    field::{Code, Country, Currency, Email, Line, MonthDay, Name, Phone, Slug},
    id::{MerchantId, OrganizationId},
    lifecycle::Lifecycle,
    names::Names,
    organization::Organization,
    refusal::{ErrorCode, Kind, Refusal},
    sealed::TaxNumber,
};

/// The headquarter must be active. Make another merchant the headquarter first.
const HEADQUARTER_REQUIRED: ErrorCode = ErrorCode::new(Kind::Conflict, "HEADQUARTER_REQUIRED");

crate::choice! {
    #[derive(Default)]
    pub enum BusinessType { #[default] Household = "household", Business = "business" }
}

crate::choice! {
    #[derive(Default)]
    pub enum TaxMethod { #[default] Direct = "direct", Deduction = "deduction" }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Merchant {
    pub id: MerchantId,
    pub organization: OrganizationId,
    pub parent: Option<MerchantId>,
    pub slug: Slug,
    pub name: Names,
    pub status: Lifecycle,
    /// A saga is still making its organization, and no list shows it.
    pub hidden: bool,
    pub code: Option<Code>,
    pub address: Option<Line>,
    pub city: Option<Line>,
    pub phone: Option<Phone>,
    pub email: Option<Email>,
    pub country: Country,
    pub currency: Currency,
    pub fiscal_year_start: Option<MonthDay>,
    pub business_type: BusinessType,
    pub industry: Industry,
    pub sectors: Vec<Sector>,
    pub tax_method: TaxMethod,
    pub tax_identity: Option<TaxIdentity>,
    /// The address on the tax register, which need not be where it trades.
    pub registered_address: Option<Line>,
    pub e_invoice: InvoiceSettings,
    pub finance_accounts: Vec<FinanceAccount>,
    pub catalog: Outline,
    pub products: Option<ProductReport>,
    /// Counts the saves, from 1. Clients know it as `version`.
    pub revision: u64,
    pub created_at: Time,
    pub updated_at: Time,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct TaxIdentity {
    pub legal_name: Option<Name>,
    pub tax_code: TaxNumber,
    #[serde(default, with = "super::sealed::bare")]
    pub vat_number: Option<TaxNumber>,
}

/// All that is stored of the e-invoice profile. It has no copy of the seller that could fall behind.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct InvoiceSettings {
    pub enabled: bool,
    pub provider: Option<Line>,
    pub series: Option<Code>,
}

/// What a merchant knows of its catalog, so that lists need not read it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    /// Tells a reader whether the catalog in hand is from the same save as the merchant.
    pub revision: u64,
    pub channels: usize,
    pub categories: usize,
}

/// Products live on the host platform, so this is the one fact that has to be reported.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct ProductReport {
    pub product_count: u64,
    pub reported_at: Time,
}

impl Merchant {
    pub fn new(organization: OrganizationId, name: Names, slug: Slug, country: Country, now: Time) -> Self {
        Self {
            id: MerchantId::generate(now),
            organization,
            parent: None,
            slug,
            name,
            status: Lifecycle::Active,
            hidden: false,
            code: None,
            address: None,
            city: None,
            phone: None,
            email: None,
            country,
            currency: country::currency(country),
            fiscal_year_start: None,
            business_type: BusinessType::default(),
            industry: Industry::default(),
            sectors: Vec::new(),
            tax_method: TaxMethod::default(),
            tax_identity: None,
            registered_address: None,
            e_invoice: InvoiceSettings::default(),
            finance_accounts: Vec::new(),
            catalog: Outline::default(),
            products: None,
            revision: 1,
            created_at: now,
            updated_at: now,
        }
    }

    /// The slug that no other merchant of the organization may take. Archiving gives it up.
    pub fn held_slug(&self) -> Option<&Slug> {
        (self.status != Lifecycle::Archived).then_some(&self.slug)
    }

    /// The headquarter is always active, so an organization always has somewhere to sell from.
    pub fn set_status(&mut self, status: Lifecycle, organization: &Organization) -> Result<(), Refusal> {
        if status == Lifecycle::Inactive {
            self.status.check_writable("merchant")?;
        }
        if status != Lifecycle::Active && organization.headquarter == self.id {
            return Err(HEADQUARTER_REQUIRED.because("This is the headquarter. Make another merchant that first."));
        }
        self.status = status;
        Ok(())
    }

    pub fn check_fit_for_headquarter(&self) -> Result<(), Refusal> {
        self.status.check_writable("merchant")?;
        match self.status {
            Lifecycle::Active => Ok(()),
            _ => Err(ErrorCode::INVALID_TRANSITION.because("An inactive merchant cannot be the headquarter.")),
        }
    }
}
