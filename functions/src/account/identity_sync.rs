//! Copies a user's situation to Clerk's public metadata, which is only ever a cache of it.

use chrono::Duration;
use serde_json::{Value, json};
use shared::{
    App, Error, Result,
    domain::{
        Time,
        id::{MessageId, UserId},
        situation::Situation,
        user::identity::Provider,
    },
    function::{Queue, Trigger},
    outside::{Failure, clerk::Clerk},
    store::{
        keys,
        user::identity::{ClerkPause, IdentitySync},
    },
    worker,
    worker::each_job,
};

use super::me::UserClaims;

worker! {
    name: "identity-sync", trigger: Trigger::Queue(Queue::Identity), size: Standard,
    needs: [Read, Save, Secret(Clerk)], run: run,
}

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, sync).await
}

async fn sync(app: App, _: MessageId, job: IdentitySync) -> Result<()> {
    let Some(clerk) = app.clerk().await? else { return Ok(()) };
    if app.store().get::<ClerkPause>(keys::user::clerk_pause()).await?.is_some() {
        return Err(unavailable("it has asked us to wait".to_owned()));
    }
    let situation = read(&app, job.user).await?;
    match copy(&app, &clerk, &situation).await? {
        // Two jobs for one user can overtake each other. The one that sent something outdated runs again.
        Ok(()) if UserClaims::of(&read(&app, job.user).await?) != UserClaims::of(&situation) => Err(Error::Stale),
        Ok(()) => Ok(()),
        Err(failure) => {
            if let Failure::RateLimited(wait) = failure {
                let mut tx = app.tx();
                tx.put(&ClerkPause { until: tx.now + Duration::seconds(wait.as_secs().min(3600) as i64 + 1) });
                app.store().commit(tx).await?;
            }
            Err(unavailable(failure.to_string()))
        }
    }
}

/// The outer error is ours, and the inner one Clerk's.
async fn copy(app: &App, clerk: &Clerk<'_>, situation: &Situation) -> Result<Result<(), Failure>> {
    let mut metadata = json!(UserClaims::of(situation));
    metadata["user_id"] = json!(situation.user.id);
    for identity in situation.user.identities_at(Provider::Clerk) {
        // Only a bare token has been seen: Clerk was down at the first call, and no webhook has come.
        if identity.as_of == Time::UNIX_EPOCH {
            match clerk.user(&identity.login.subject).await {
                Ok(Some(user)) => drop(app.store().absorb(&user.assertion(&identity.login.issuer)).await?),
                Ok(None) => continue,
                Err(failure) => return Ok(Err(failure)),
            }
        }
        if let Err(failure) = clerk.merge_public_metadata(&identity.login.subject, &metadata).await {
            return Ok(Err(failure));
        }
    }
    Ok(Ok(()))
}

async fn read(app: &App, user: UserId) -> Result<Situation> {
    app.store().situation(app.store().require(keys::user::user(user)).await?.value).await
}

fn unavailable(cause: String) -> Error {
    Error::Unavailable { service: "Clerk", operation: "metadata", cause }
}
