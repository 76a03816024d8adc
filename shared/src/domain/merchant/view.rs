//! A merchant as replies show it.

use schemars::JsonSchema;
use serde::Serialize;

use super::{
    BusinessType, Industry, Merchant, Sector, TaxMethod,
    catalog::{Category, Channel},
    finance::FinanceAccountView,
    save::Shop,
    tax::{InvoiceProfile, TaxIdentityView},
};
use crate::domain::{
    Time,
    field::{Code, Country, Currency, Email, Line, MonthDay, Phone, Slug, vat},
    id::{MerchantId, OrganizationId},
    lifecycle::Lifecycle,
    names::Names,
    organization::Organization,
    sealed::TaxNumber,
    wizard::Finding,
};

#[derive(Serialize, JsonSchema)]
pub struct MerchantSummary {
    pub id: MerchantId,
    pub organization_id: OrganizationId,
    pub parent_id: Option<MerchantId>,
    pub slug: Slug,
    pub name: Names,
    pub status: Lifecycle,
    pub is_headquarter: bool,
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
    pub channel_count: usize,
    pub category_count: usize,
    pub version: u64,
    pub created_at: Time,
    pub updated_at: Time,
}

impl MerchantSummary {
    pub fn of(merchant: Merchant, organization: &Organization) -> Self {
        Self {
            id: merchant.id,
            organization_id: merchant.organization,
            parent_id: merchant.parent,
            slug: merchant.slug,
            name: merchant.name,
            status: merchant.status,
            is_headquarter: organization.headquarter == merchant.id,
            code: merchant.code,
            address: merchant.address,
            city: merchant.city,
            phone: merchant.phone,
            email: merchant.email,
            country: merchant.country,
            currency: merchant.currency,
            fiscal_year_start: merchant.fiscal_year_start,
            business_type: merchant.business_type,
            industry: merchant.industry,
            sectors: merchant.sectors,
            tax_method: merchant.tax_method,
            channel_count: merchant.catalog.channels,
            category_count: merchant.catalog.categories,
            version: merchant.revision,
            created_at: merchant.created_at,
            updated_at: merchant.updated_at,
        }
    }
}

/// The tax identity, e-invoice profile and finance accounts are null for a caller without `view_all_data`.
#[derive(Serialize, JsonSchema)]
pub struct MerchantDetail {
    #[serde(flatten)]
    pub summary: MerchantSummary,
    pub channels: Vec<Channel>,
    pub categories: Vec<Category>,
    pub tax_identity: Option<TaxIdentityView>,
    pub e_invoice: Option<InvoiceProfile>,
    pub finance_accounts: Option<Vec<FinanceAccountView>>,
    /// Doubts about the VAT number and the banks, which refuse no save.
    pub warnings: Vec<Finding>,
}

fn warnings(merchant: &Merchant) -> Vec<Finding> {
    let vat_number = merchant.tax_identity.as_ref().and_then(|identity| identity.vat_number.as_ref());
    let sample =
        vat_number.filter(|number| matches!(number, TaxNumber::Public(clear) if vat::is_sample(clear.expose())));
    let banks = merchant.finance_accounts.iter().enumerate().filter_map(|(index, account)| {
        let doubt = account.check_bank(merchant.country).unwrap_or_else(Some)?;
        Some(Finding::new(&format!("finance_accounts.{index}.bank_code"), doubt))
    });
    sample.map(|_| Finding::new("tax_identity.vat_number", vat::sample())).into_iter().chain(banks).collect()
}

impl MerchantDetail {
    pub fn of(Shop { merchant, catalog }: Shop, organization: &Organization, shows_finances: bool) -> Self {
        let shown = Some(&merchant).filter(|_| shows_finances);
        Self {
            channels: catalog.channels,
            categories: catalog.categories,
            tax_identity: shown.and_then(Merchant::tax_identity_view),
            e_invoice: shown.map(Merchant::invoice_profile),
            finance_accounts: shown.map(|it| it.finance_accounts.iter().cloned().map(Into::into).collect()),
            warnings: shown.map(warnings).unwrap_or_default(),
            summary: MerchantSummary::of(merchant, organization),
        }
    }
}
