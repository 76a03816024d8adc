//! Undoes administrative onboardings that a crash or a failed undo left half done.

use serde_json::{Value, json};
use shared::{
    App, Result, domain::id::OrganizationId, function::Trigger, outside::NOT_CONFIGURED, store::retry, worker,
};

worker! {
    name: "saga-sweep", trigger: Trigger::Schedule { minutes: 1 }, size: Long,
    needs: [Read, Index, Put, Delete, Secret(Clerk)],
    run: run,
}

async fn run(app: App, _: Value) -> Result<Value> {
    let overdue = app.store().overdue_sagas(100).await?;
    let mut failure = None;
    for &organization in &overdue {
        failure = undo(&app, organization, false).await.err().or(failure);
    }
    failure.map_or(Ok(json!({ "undone": overdue.len() })), Err)
}

/// Takes the steps back in reverse. Each is safe to repeat, and a saga that has finished is left alone.
///
/// `may_leave_owner` says that the call to create the owner failed, and so might still take effect after this look.
pub(super) async fn undo(app: &App, organization: OrganizationId, may_leave_owner: bool) -> Result<()> {
    let Some(saga) = retry(|| app.store().begin_undo(organization)).await? else { return Ok(()) };
    if let Some(owner) = saga.remote_owner {
        let clerk =
            app.clerk().await?.ok_or_else(|| NOT_CONFIGURED.because("Clerk's key is needed to remove a user."))?;
        // Only the user that this saga made carries its owner's id.
        if let Some(subject) = clerk.find_by_external_id(owner).await.map_err(|failure| failure.blame("Clerk"))? {
            clerk.delete_user(&subject).await.map_err(|failure| failure.blame("Clerk"))?;
        }
    }
    retry(|| app.store().finish_undo(organization, may_leave_owner)).await
}
