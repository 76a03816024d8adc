use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    domain::{
        dues::Owed,
        external_id::ExternalId,
        field::{Code, Slug},
        hold::Standing,
        host::api_key::Scope,
        id::{ApplicationId, MerchantId, OrganizationId},
        lifecycle::Lifecycle,
        module::Module,
        names::Names,
        organization::Organization,
        setup::TenantStatus,
    },
    http::{Answer, Cx, Path, Reply},
    route,
};

use super::find_organization;
use crate::host::keys::Host;

route! {
    name: "host-organization", path: "/host/organizations/{id}", size: Standard, needs: [];
    GET read -> [200], "An organization's standing. Scope status:read";
}

#[derive(Serialize, JsonSchema)]
pub(super) struct HostOrganization {
    id: OrganizationId,
    /// Your id for the seller, if you started their application.
    external_id: Option<ExternalId>,
    slug: Slug,
    name: Names,
    status: Lifecycle,
    tenant_status: TenantStatus,
    /// By staff or by Finix.
    suspended: bool,
    /// The same as `capabilities.sell`.
    can_sell: bool,
    #[serde(flatten)]
    standing: Standing,
    /// Those of its case.
    requirements: Owed,
    application_id: Option<ApplicationId>,
    headquarter_id: MerchantId,
    plan_code: Option<Code>,
    modules: Vec<Module>,
}

async fn read(cx: Cx, host: Host, Path((id,)): Path<(OrganizationId,)>) -> Reply<HostOrganization> {
    host.key.check_scope(Scope::StatusRead)?;
    let organization = find_organization(&cx, id).await?.value;
    HostOrganization::of(&cx, organization).await.map(Answer::new)
}

impl HostOrganization {
    pub(super) async fn of(cx: &Cx, organization: Organization) -> Result<Self> {
        let standing = organization.holds().standing();
        let case = match organization.application {
            Some(case) => Some(cx.store().application(case).await?.value),
            None => None,
        };
        Ok(Self {
            id: organization.id,
            requirements: case.as_ref().map(|case| case.owed(cx.now())).unwrap_or_default(),
            external_id: case.as_ref().and_then(|case| case.external_id.clone()),
            tenant_status: cx.store().setup_progress(&organization, case.as_ref()).await?.tenant_status,
            suspended: organization.holds().is_suspended(),
            can_sell: standing.capabilities.sell,
            standing,
            slug: organization.slug,
            name: organization.name,
            status: organization.status,
            application_id: organization.application,
            headquarter_id: organization.headquarter,
            plan_code: organization.plan_code,
            modules: organization.modules,
        })
    }
}
