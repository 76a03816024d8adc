use serde_json::json;
use shared::{
    choice,
    domain::{
        audit::AuditAction,
        lifecycle::{Lifecycle, Reference, Restoring},
        organization::OrganizationSummary,
        role::Permission,
    },
    http::{Answer, Cx, Json, Path, Reply},
    route,
    tenancy::Insider,
};

route! {
    name: "organization-status", path: "/organizations/{organization_id}/{action}", size: Standard, needs: [Read, Save];
    POST change -> [200], "Deactivate an organization, close it by archiving, or restore it";
}

choice! {
    enum OrganizationAction { Deactivate = "deactivate", Archive = "archive", Restore = "restore" }
}

async fn change(
    cx: Cx,
    owner: Insider,
    Path((_, action)): Path<(Reference, OrganizationAction)>,
    body: Json<(Restoring,)>,
) -> Reply<OrganizationSummary> {
    owner.check(Permission::CloseAccount)?;
    let (before, mut organization) = (&owner.organization, owner.organization.edit());
    organization.status = match action {
        OrganizationAction::Deactivate => before.status.check_writable("organization").map(|()| Lifecycle::Inactive)?,
        OrganizationAction::Archive => Lifecycle::Archived,
        OrganizationAction::Restore => Lifecycle::Active,
    };
    if organization.status == before.status {
        return Ok(Answer::new(OrganizationSummary::of(organization, owner.role())));
    }
    if before.status == Lifecycle::Archived {
        organization.slug = body.read::<Restoring>()?.slug.unwrap_or(organization.slug);
        cx.store().require_free_slug("slug", &organization.slug).await?;
    }

    let mut tx = owner.tx(&cx);
    let organization = tx.save_organization(Some(before), &organization);
    tx.audit(organization.id, &owner.actor(), AuditAction::StatusChanged, json!({ "status": organization.status }));
    cx.commit(tx, OrganizationSummary::of(organization, owner.role())).await
}
