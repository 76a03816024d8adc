//! An organization: the brand, also called tenant, company and workspace. It holds no legal or financial fact.

pub mod builder;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Locale, Time,
    application::Module,
    field::{Code, Name, Slug},
    id::{ApplicationId, MerchantId, OrganizationId},
    setup::Milestones,
};

/// A name in each language that it has.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Names {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub en: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ar: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vi: Option<Name>,
}

impl Names {
    pub fn english(name: Name) -> Self {
        Self { en: Some(name), ..Self::default() }
    }

    /// The English name, or else another.
    pub fn any(&self) -> &str {
        [&self.en, &self.vi, &self.ar].into_iter().flatten().next().map_or("", Name::as_str)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Organization {
    pub id: OrganizationId,
    pub slug: Slug,
    pub name: Names,
    pub locale: Locale,
    pub headquarter: MerchantId,
    /// The approved application behind it. One that a user made for themselves has none.
    pub application: Option<ApplicationId>,
    /// Staff have suspended that application.
    pub suspended: bool,
    pub plan_code: Option<Code>,
    pub modules: Vec<Module>,
    pub setup: Milestones,
    pub created_at: Time,
}
