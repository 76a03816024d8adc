//! The checklist that an owner finishes after provisioning. It is derived from the data, and never stored.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Time,
    accounting::{Account, ChartTemplate},
    application::{Application, KycStatus, Origin},
    id::{MerchantId, OrganizationId},
    organization::{Milestones, Organization},
};

/// The headquarter's chart of accounts.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Chart {
    pub organization_id: OrganizationId,
    pub merchant_id: MerchantId,
    pub template: ChartTemplate,
    pub seeded_at: Time,
    pub accounts: Vec<Account>,
}

crate::choice! {
    pub enum TenantStatus {
        /// Waiting for the owner to accept the invite.
        Provisioned = "provisioned",
        Setup = "setup",
        /// Every step is complete.
        Ready = "ready",
        Active = "active",
    }
}

crate::choice! {
    pub enum SetupKey { Kyc = "kyc", CompanyProfile = "company_profile", FirstBranch = "first_branch", CoaSeed = "coa_seed" }
}

crate::choice! {
    pub enum SetupStatus { Pending = "pending", InProgress = "in_progress", Complete = "complete" }
}

#[derive(Serialize, JsonSchema)]
pub struct SetupStep {
    pub key: SetupKey,
    pub status: SetupStatus,
    pub completed_at: Option<Time>,
}

#[derive(Serialize, JsonSchema)]
pub struct SetupProgress {
    pub tenant_id: OrganizationId,
    pub tenant_status: TenantStatus,
    pub steps: Vec<SetupStep>,
    /// From 0 to 1.
    pub completion: f64,
    pub setup_completed_at: Option<Time>,
}

impl SetupProgress {
    /// An organization that has no case, or that staff set up, is asked for no documents and has no `kyc` step.
    pub fn of(organization: &Organization, application: Option<&Application>, chart: Option<&Chart>) -> Self {
        let step = |key, completed_at: Option<Time>| {
            let status = if completed_at.is_some() { SetupStatus::Complete } else { SetupStatus::Pending };
            SetupStep { key, status, completed_at }
        };
        let kyc =
            application.filter(|it| it.origin != Origin::Staff).map(|application| match application.kyc_status() {
                KycStatus::Submitted => SetupStep { status: SetupStatus::InProgress, ..step(SetupKey::Kyc, None) },
                _ => step(SetupKey::Kyc, application.kyc_verified_at()),
            });
        let others = [
            step(SetupKey::CompanyProfile, organization.setup.profile_completed_at),
            // An organization is never without its headquarter.
            step(SetupKey::FirstBranch, Some(organization.created_at)),
            step(SetupKey::CoaSeed, chart.map(|chart| chart.seeded_at)),
        ];
        let steps: Vec<SetupStep> = kyc.into_iter().chain(others).collect();
        let complete = steps.iter().filter(|step| step.status == SetupStatus::Complete).count();
        let tenant_status = match organization.setup {
            Milestones { completed_at: Some(_), .. } => TenantStatus::Active,
            _ if complete == steps.len() => TenantStatus::Ready,
            Milestones { started_at: Some(_), .. } => TenantStatus::Setup,
            _ => TenantStatus::Provisioned,
        };
        Self {
            tenant_id: organization.id,
            tenant_status,
            completion: complete as f64 / steps.len() as f64,
            steps,
            setup_completed_at: organization.setup.completed_at,
        }
    }
}
