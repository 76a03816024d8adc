//! The one place where an organization and its defaults are made. Every way in uses it.

use super::{Names, Organization};
use crate::domain::{
    Time,
    application::Module,
    country,
    field::{Code, Country, Line, Name, Slug},
    id::{ApplicationId, MerchantId, OrganizationId},
    merchant::{
        BusinessType, Catalog, Category, CategoryId, Channel, ChannelId, Industry, Merchant, TaxIdentity, TaxMethod,
    },
    parse::Field,
    setup::Milestones,
    team::{Grant, MerchantRole},
};

/// English, Arabic and Vietnamese.
type Wording = [&'static str; 3];

const HEADQUARTER: Wording = ["Headquarter", "المقر الرئيسي", "Trụ sở chính"];
const CHANNELS: [(&str, Wording); 2] =
    [("offline", ["Offline", "داخل المتجر", "Tại chỗ"]), ("take-away", ["Take away", "سفري", "Mang đi"])];
const FOOD_CATEGORIES: [Wording; 4] = [
    ["Food", "أطعمة", "Đồ ăn"],
    ["Drinks", "مشروبات", "Đồ uống"],
    ["Desserts", "حلويات", "Tráng miệng"],
    ["Combos", "وجبات", "Combo"],
];

/// What differs from one new organization to the next.
pub struct Blueprint {
    pub name: Names,
    pub slug: Slug,
    pub country: Country,
    pub industry: Industry,
    pub business_type: BusinessType,
    pub first_branch: Option<Branch>,
    pub tax_identity: Option<TaxIdentity>,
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
            industry: Industry::default(),
            business_type: BusinessType::default(),
            first_branch: None,
            tax_identity: None,
            application: None,
            plan_code: None,
            modules: Vec::new(),
        }
    }

    pub fn build(self, now: Time) -> Founding {
        let branch = self.first_branch.unwrap_or_else(|| Branch { name: names(HEADQUARTER), code: None, city: None });
        let headquarter = Merchant {
            id: MerchantId::generate(now),
            organization: OrganizationId::generate(now),
            slug: self.slug.with_suffix("hq"),
            name: branch.name,
            code: branch.code,
            city: branch.city,
            country: self.country,
            currency: country::currency(self.country),
            fiscal_year_start: None,
            business_type: self.business_type,
            industry: self.industry,
            tax_method: TaxMethod::Direct,
            tax_identity: self.tax_identity,
            created_at: now,
        };
        let organization = Organization {
            id: headquarter.organization,
            slug: self.slug,
            name: self.name,
            locale: country::rules(self.country).locale,
            headquarter: headquarter.id,
            application: self.application,
            suspended: false,
            plan_code: self.plan_code,
            modules: self.modules,
            setup: Milestones::default(),
            created_at: now,
        };
        Founding {
            owner_grant: Grant {
                organization: organization.id,
                role: MerchantRole::Owner,
                merchants: vec![headquarter.id],
            },
            catalog: default_catalog(&headquarter, now),
            organization,
            headquarter,
        }
    }
}

pub fn default_catalog(merchant: &Merchant, now: Time) -> Catalog {
    let channel = |(suffix, name)| Channel {
        id: ChannelId::generate(now),
        slug: merchant.slug.with_suffix(suffix),
        name: names(name),
    };
    let templates = if merchant.industry == Industry::FoodAndBeverage { &FOOD_CATEGORIES[..] } else { &[] };
    Catalog {
        merchant: merchant.id,
        channels: CHANNELS.map(channel).into(),
        categories: templates
            .iter()
            .map(|name| Category { id: CategoryId::generate(now), name: names(*name) })
            .collect(),
    }
}

fn names(wording: Wording) -> Names {
    let [en, ar, vi] = wording.map(|name| Name::parse(name).ok());
    Names { en, ar, vi }
}
