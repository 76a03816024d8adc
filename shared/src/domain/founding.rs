//! The one place where an organization and its defaults are made. Every way in uses it.

use super::{
    lifecycle::Lifecycle,
    merchant::TypedIndustry,
    names::{Names, Wording},
    organization::{Grounds, Organization},
};
use crate::domain::{
    Locale, Time, country,
    field::{Code, Country, Currency, Line, Slug},
    id::{ApplicationId, OrganizationId},
    merchant::{BusinessType, Catalog, Industry, Merchant, Sector, TaxIdentity},
    module::Module,
    organization::Milestones,
    role::MerchantRole,
    team::Grant,
};

pub const HEADQUARTER: Wording = ["Headquarter", "المقر الرئيسي", "Trụ sở chính"];

/// What differs from one new organization to the next.
pub struct Blueprint {
    pub name: Names,
    pub slug: Slug,
    pub country: Country,
    pub locale: Locale,
    pub currency: Currency,
    pub industry: Industry,
    pub sectors: Vec<Sector>,
    pub business_type: BusinessType,
    pub first_branch: Option<Branch>,
    pub tax_identity: Option<TaxIdentity>,
    pub registered_address: Option<Line>,
    pub application: Option<ApplicationId>,
    pub plan_code: Option<Code>,
    pub modules: Vec<Module>,
}

/// Names the headquarter.
pub struct Branch {
    pub name: Names,
    pub code: Option<Code>,
    pub city: Option<Line>,
}

/// A new organization, whole.
pub struct Founding {
    pub organization: Organization,
    pub headquarter: Merchant,
    pub catalog: Catalog,
    pub owner_grant: Grant,
}

impl Blueprint {
    pub fn new(name: Names, slug: Slug, country: Country) -> Self {
        Self {
            name,
            slug,
            country,
            locale: country::rules(country).locale,
            currency: country::currency(country),
            industry: Industry::default(),
            sectors: Vec::new(),
            business_type: BusinessType::default(),
            first_branch: None,
            tax_identity: None,
            registered_address: None,
            application: None,
            plan_code: None,
            modules: Vec::new(),
        }
    }

    pub fn build(self, now: Time) -> Founding {
        let id = OrganizationId::generate(now);
        let unnamed = || Branch { name: Names::worded(HEADQUARTER), code: None, city: None };
        let branch = self.first_branch.unwrap_or_else(unnamed);
        let mut headquarter = Merchant {
            code: branch.code,
            city: branch.city,
            currency: self.currency,
            business_type: self.business_type,
            industry: self.industry,
            sectors: self.sectors,
            tax_identity: self.tax_identity,
            registered_address: self.registered_address,
            ..Merchant::new(id, branch.name, self.slug.with_suffix("hq"), self.country, now)
        };
        let catalog = Catalog::default_for(&headquarter, now);
        headquarter.catalog = catalog.outline();
        let organization = Organization {
            id,
            slug: self.slug,
            name: self.name,
            locale: self.locale,
            description: None,
            website: None,
            parent: None,
            attachments: Vec::new(),
            headquarter: headquarter.id,
            application: self.application,
            grounds: Grounds::unreviewed(now),
            status: Lifecycle::Active,
            hidden: false,
            erased: None,
            staff_can_refund: true,
            plan_code: self.plan_code,
            modules: self.modules,
            setup: Milestones::default(),
            revision: 1,
            created_at: now,
            updated_at: now,
        };
        let owner_grant = Grant { organization: id, role: MerchantRole::Owner, merchants: vec![headquarter.id] };
        Founding { organization, headquarter, catalog, owner_grant }
    }
}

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
