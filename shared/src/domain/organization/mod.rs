//! An organization: the brand, also called tenant, company and workspace. It holds no legal or financial fact.

pub mod profile;
pub mod saga;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Locale, Time,
    field::{Code, Slug, Text, Website},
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
    /// The approved application behind it. One that a user made for themselves has none.
    pub application: Option<ApplicationId>,
    /// Staff have suspended that application.
    pub suspended: bool,
    pub status: Lifecycle,
    /// A saga is still making it, and every read treats it as absent.
    pub hidden: bool,
    pub staff_can_refund: bool,
    pub plan_code: Option<Code>,
    pub modules: Vec<Module>,
    pub setup: Milestones,
    /// Counts the saves, from 1. Clients know it as `version`.
    pub revision: u64,
    pub created_at: Time,
    pub updated_at: Time,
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
    /// It has passed review, and is neither suspended nor closed. Its owner may still have paused it.
    pub fn is_in_good_standing(&self) -> bool {
        self.application.is_some() && !self.suspended && self.status != Lifecycle::Archived
    }

    pub fn can_sell(&self) -> bool {
        self.is_in_good_standing() && self.status == Lifecycle::Active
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
    pub suspended: bool,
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
            suspended: organization.suspended,
            plan_code: organization.plan_code,
            role,
            version: organization.revision,
            created_at: organization.created_at,
            updated_at: organization.updated_at,
        }
    }
}
