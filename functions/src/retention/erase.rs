use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Admin,
    domain::{
        Time,
        application::Status,
        field::Text,
        id::{ApplicationId, OrganizationId},
    },
    http::{Body, Cx, Path, Reply},
    input,
    input::Whole,
    route,
};

route! {
    name: "case-erase", path: "/platform/signups/{id}/erase", size: Standard, needs: [Save];
    POST erase -> [200], "Erase a case's personal data for good, and with it a closed business's";
}

input! {
    struct EraseStep {
        /// It stays in the audit trail, so name nobody in it.
        reason: Text,
        /// The case's `version` as it was read.
        version: Option<Whole>,
    }
}

#[derive(Serialize, JsonSchema)]
struct ErasedCase {
    id: ApplicationId,
    status: Status,
    erased_at: Time,
    /// The closed organization that was erased with it.
    organization_id: Option<OrganizationId>,
}

async fn erase(
    cx: Cx,
    admin: Admin,
    Path((id,)): Path<(ApplicationId,)>,
    Body(step): Body<EraseStep>,
) -> Reply<ErasedCase> {
    let (store, mut tx) = (cx.store(), cx.tx());
    let before = store.application(id).await?;
    // Asking again changes nothing, but has the worker look once more.
    let erased = if before.is_erased() {
        tx.sweep_case(id);
        before.value
    } else {
        before.check_reviewer(&admin.user, step.version.map(|seen| seen.0))?;
        let record = store.record(&mut tx, before).await?;
        store.erase_case(&mut tx, &record, &admin.actor(), step.reason.as_str()).await?
    };
    let (status, erased_at, organization_id) = (erased.status, erased.status_since, erased.organization());
    cx.commit(tx, ErasedCase { id, status, erased_at, organization_id }).await
}
