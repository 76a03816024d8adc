//! A merchant: the legal selling unit, also called a branch.

use serde::{Deserialize, Serialize};

use super::{
    Time,
    field::{Code, Country, Currency, Line, MonthDay, Name, Slug},
    id::{MerchantId, OrganizationId},
    organization::Names,
    sealed::TaxNumber,
};

crate::ids!(CategoryId, ChannelId);

crate::choice! {
    #[derive(Default)]
    pub enum BusinessType { #[default] Household = "household", Business = "business" }
}

crate::choice! {
    #[derive(Default)]
    pub enum Industry { Retail = "retail", #[default] FoodAndBeverage = "fnb", Ticket = "ticket", Other = "other" }
}

crate::choice! {
    #[derive(Default)]
    pub enum TaxMethod { #[default] Direct = "direct", Deduction = "deduction" }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Merchant {
    pub id: MerchantId,
    pub organization: OrganizationId,
    pub slug: Slug,
    pub name: Names,
    pub code: Option<Code>,
    pub city: Option<Line>,
    pub country: Country,
    pub currency: Currency,
    pub fiscal_year_start: Option<MonthDay>,
    pub business_type: BusinessType,
    pub industry: Industry,
    pub tax_method: TaxMethod,
    pub tax_identity: Option<TaxIdentity>,
    pub created_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TaxIdentity {
    pub legal_name: Option<Name>,
    pub tax_code: TaxNumber,
    pub vat_number: Option<String>,
}

/// A merchant's sale channels and categories, which are saved together.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Catalog {
    pub merchant: MerchantId,
    pub channels: Vec<Channel>,
    pub categories: Vec<Category>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Channel {
    pub id: ChannelId,
    pub slug: Slug,
    pub name: Names,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Category {
    pub id: CategoryId,
    pub name: Names,
}
