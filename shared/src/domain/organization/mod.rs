//! An organization: the brand, also called tenant, company and workspace. It holds no legal or financial fact.

mod grounds;
pub mod profile;
pub mod saga;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::grounds::{CaseOutline, Grounds};
use super::{
    Locale, Time,
    field::{Code, Slug, Text, Website},
    hold::{Holds, Standing},
    id::{ApplicationId, DocumentId, MerchantId, OrganizationId},
    lifecycle::Lifecycle,
    module::Module,
    names::Names,
    role::MerchantRole,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Organization {
    pub id: OrganizationId,
    pub slug: Slug,
    pub name: Names,
    pub locale: Locale,
    pub description: Option<Text>,
    pub website: Option<Website>,
    /// The group that the brand belongs to. It gives nobody access.
    pub parent: Option<OrganizationId>,
    pub attachments: Vec<DocumentId>,
    /// The only record of which merchant that is, so there cannot be two or none.
    pub headquarter: MerchantId,
    /// Its case. One that a user made for themselves has none until they apply.
    pub application: Option<ApplicationId>,
    #[serde(default = "Grounds::unknown")]
    pub grounds: Grounds,
    pub status: Lifecycle,
    /// A saga is still making it, and every read treats it as absent.
    pub hidden: bool,
    /// What was last erased of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub erased: Option<Extent>,
    pub staff_can_refund: bool,
    pub plan_code: Option<Code>,
    pub modules: Vec<Module>,
    pub setup: Milestones,
    /// Counts the saves, from 1. Clients know it as `version`.
    pub revision: u64,
    pub created_at: Time,
    pub updated_at: Time,
}

crate::choice! {
    /// What an erasure reaches: a case alone, or a closed organization with all that is in it.
    pub enum Extent { Case = "case", Business = "business" }
}

/// The facts about setup that nothing else records.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Milestones {
    /// The owner first had access.
    pub started_at: Option<Time>,
    pub profile_completed_at: Option<Time>,
    /// The owner left the finished checklist, which is then hidden for good.
    pub completed_at: Option<Time>,
}

impl Organization {
    pub fn holds(&self) -> &Holds {
        &self.grounds.holds
    }

    /// Whether it was stored in format 1, and no commit has worked out its holds since.
    pub fn predates_holds(&self) -> bool {
        self.grounds.sequence == 0 && !self.hidden
    }

    pub fn is_erased(&self) -> bool {
        self.erased == Some(Extent::Business)
    }

    /// The slug that nobody else may take. Archiving gives it up.
    pub fn held_slug(&self) -> Option<&Slug> {
        (self.status != Lifecycle::Archived).then_some(&self.slug)
    }
}

#[derive(Serialize, JsonSchema)]
pub struct OrganizationSummary {
    pub id: OrganizationId,
    pub slug: Slug,
    pub name: Names,
    pub locale: Locale,
    pub description: Option<Text>,
    pub website: Option<Website>,
    pub parent_id: Option<OrganizationId>,
    pub headquarter_id: MerchantId,
    pub application_id: Option<ApplicationId>,
    pub status: Lifecycle,
    /// By staff or by Finix.
    pub suspended: bool,
    #[serde(flatten)]
    pub standing: Standing,
    pub plan_code: Option<Code>,
    /// The caller's role. Null for the platform's staff.
    pub role: Option<MerchantRole>,
    pub version: u64,
    pub created_at: Time,
    pub updated_at: Time,
}

impl OrganizationSummary {
    pub fn of(organization: Organization, role: Option<MerchantRole>) -> Self {
        Self {
            suspended: organization.holds().is_suspended(),
            standing: organization.grounds.standing_for(role),
            id: organization.id,
            slug: organization.slug,
            name: organization.name,
            locale: organization.locale,
            description: organization.description,
            website: organization.website,
            parent_id: organization.parent,
            headquarter_id: organization.headquarter,
            application_id: organization.application,
            status: organization.status,
            plan_code: organization.plan_code,
            role,
            version: organization.revision,
            created_at: organization.created_at,
            updated_at: organization.updated_at,
        }
    }
}
