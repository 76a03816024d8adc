//! Copies what `/me` says of a user to Clerk's public metadata and to their stored role. Both are only caches of it.
//! Also has Clerk invite the owners whom it would not create.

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
use shared::{
    domain::{id::OrganizationId, team::Member, user::User},
    store::{Range, outbox::Handled},
};

use super::me::UserClaims;

worker! {
    name: "identity-sync", trigger: Trigger::Queue(Queue::Identity), size: Standard,
    needs: [Read, Query, Save, Secret(Clerk)], run: run,
}

/// A changed role takes up to six actions of the transaction.
const MEMBERS_A_PAGE: usize = 15;

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, |app, id, job| async move {
        match job {
            IdentitySync::User { user } => sync(app, user).await,
            IdentitySync::Invitation { invitee } => invite(&app, invitee).await,
            IdentitySync::Members { organization, after } => sync_members(&app, id, organization, after).await,
        }
    })
    .await
}

/// The marker keeps a message that comes twice from starting a second walk over the rest.
async fn sync_members(app: &App, id: MessageId, organization: OrganizationId, after: Option<UserId>) -> Result<()> {
    if app.store().row(keys::handled(id)).await?.is_some() {
        return Ok(());
    }
    let after = after.map(|last| keys::team::member(organization, last).sk);
    let range = Range { after, ..Range::under(keys::team::members(organization)) };
    let (members, mut tx) = (app.store().list::<Member>(range, MEMBERS_A_PAGE).await?, app.tx());
    for row in app.store().rows(members.iter().map(|member| keys::user::user(member.user)).collect()).await?.0.values()
    {
        let user = row.open::<User>()?;
        tx.review_role(user.id);
        tx.sync_identity(&user);
    }
    if let Some(last) = members.get(MEMBERS_A_PAGE - 1) {
        tx.enqueue(IdentitySync::Members { organization, after: Some(last.user) });
    }
    tx.create(&Handled { id, at: tx.now });
    app.store().commit(tx).await
}

async fn sync(app: App, user: UserId) -> Result<()> {
    let Some(clerk) = clerk_unless_paused(&app).await? else { return Ok(()) };
    let situation = read(&app, user).await?;
    match copy(&app, &clerk, &situation).await? {
        // Two jobs for one user can overtake each other. The one that sent something outdated runs again.
        Ok(()) if UserClaims::of(&read(&app, user).await?) != UserClaims::of(&situation) => Err(Error::Stale),
        Ok(()) => Ok(()),
        Err(failure) => fail(&app, failure).await,
    }
}

async fn invite(app: &App, invitee: UserId) -> Result<()> {
    let Some(clerk) = clerk_unless_paused(app).await? else { return Ok(()) };
    let Some(email) = app.store().user(invitee).await?.and_then(|user| user.value.email) else { return Ok(()) };
    match clerk.invite(email.as_str()).await {
        Ok(()) => Ok(()),
        Err(failure) => fail(app, failure).await,
    }
}

async fn clerk_unless_paused(app: &App) -> Result<Option<Clerk<'_>>> {
    let Some(clerk) = app.clerk().await? else { return Ok(None) };
    match app.store().get::<ClerkPause>(keys::user::clerk_pause()).await? {
        Some(_) => Err(unavailable("it has asked us to wait".to_owned())),
        None => Ok(Some(clerk)),
    }
}

/// Fails the job. After a 429, every worker waits.
async fn fail(app: &App, failure: Failure) -> Result<()> {
    if let Failure::RateLimited(wait) = failure {
        let mut tx = app.tx();
        tx.put(&ClerkPause { until: tx.now + Duration::seconds(wait.as_secs().min(3600) as i64 + 1) });
        app.store().commit(tx).await?;
    }
    Err(unavailable(failure.to_string()))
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
    Error::Unavailable { service: "Clerk", operation: "call", cause }
}
