//! What self-service and administrative onboarding both ask about the first merchant.

use super::{Names, builder::Blueprint};
use crate::domain::{
    Locale,
    field::{Country, Currency, Slug},
    merchant::{BusinessType, Sector, TypedIndustry},
};

crate::input! {
    #[derive(Default)]
    pub struct FirstMerchant {
        /// `fnb` unless given.
        industry: Option<TypedIndustry>,
        sectors: Option<Vec<Sector>>,
        /// `household` unless given.
        business_type: Option<BusinessType>,
        /// VN unless given.
        country: Option<Country>,
        /// The country's unless given.
        currency: Option<Currency>,
    }
}

impl FirstMerchant {
    pub fn blueprint(self, name: Names, slug: Slug, locale: Option<Locale>) -> Blueprint {
        let usual = Blueprint::new(name, slug, self.country.unwrap_or(Country::VN));
        Blueprint {
            locale: locale.unwrap_or(usual.locale),
            currency: self.currency.unwrap_or(usual.currency),
            industry: self.industry.map(|typed| typed.0).unwrap_or_default(),
            sectors: Sector::distinct(self.sectors.unwrap_or_default()),
            business_type: self.business_type.unwrap_or_default(),
            ..usual
        }
    }
}
