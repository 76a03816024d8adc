use serde_json::json;
use shared::{
    domain::{
        audit::AuditAction,
        event::{Event, FinishedSetup},
        refusal::ErrorCode,
        role::Permission,
        setup::{SetupProgress, SetupStatus, TenantStatus},
    },
    http::{Cx, Reply},
    route,
    tenancy::Insider,
};

route! {
    name: "setup-complete", path: "/setup/complete", size: Standard, needs: [Read, Save];
    POST complete -> [200], "Leave the finished checklist, which makes the tenant active";
}

async fn complete(cx: Cx, owner: Insider) -> Reply<SetupProgress> {
    owner.check(Permission::ManageOrganization)?;
    let (mut progress, mut tx) = (cx.store().setup_progress(&owner.organization, None).await?, cx.tx());
    match progress.tenant_status {
        TenantStatus::Active => {}
        TenantStatus::Ready => {
            let mut organization = owner.organization.edit();
            organization.setup.completed_at = Some(tx.now);
            tx.save_organization(Some(&owner.organization), &organization);
            tx.audit(organization.id, &owner.actor(), AuditAction::SetupCompleted, json!({}));
            tx.publish(Event::SetupCompleted(FinishedSetup { organization_id: organization.id }));
            (progress.tenant_status, progress.setup_completed_at) = (TenantStatus::Active, Some(tx.now));
        }
        TenantStatus::Provisioned | TenantStatus::Setup => {
            let left = progress.steps.iter().filter(|step| step.status != SetupStatus::Complete);
            let left: Vec<_> = left.map(|step| step.key.as_str()).collect();
            return Err(ErrorCode::INVALID_TRANSITION
                .because(format!("These steps are not complete: {}.", left.join(", ")))
                .into());
        }
    }
    cx.commit(tx, progress).await
}
