//! Hands back the cases of someone who is no longer staff, and closes the request of someone who is no longer an owner.

use serde_json::{Value, json};
use shared::{
    App, Error, Result,
    domain::{
        application::{
            Application,
            card::{Filter, Statuses},
        },
        audit::AuditAction,
        authority::Power,
        id::{ApplicationId, MessageId, OrganizationId, UserId},
    },
    function::{Queue, Trigger},
    store::{audit::Actor, authority::Relinquish, listing::Window, retry},
    worker,
    worker::each_job,
};

worker! { name: "relinquish", trigger: Trigger::Queue(Queue::Authority), size: Standard, needs: [Read, Index, Save], run: run }

/// Any more are left to a further job.
const CASES_AT_A_TIME: usize = 25;

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, relinquish).await
}

async fn relinquish(app: App, _: MessageId, job: Relinquish) -> Result<()> {
    for power in job.powers {
        match power {
            Power::Review => hand_back_cases(&app, job.user).await?,
            Power::Own(organization) => close_bank_change(&app, organization).await?,
            Power::Administer | Power::ManageTeam(_) => {}
        }
    }
    Ok(())
}

async fn hand_back_cases(app: &App, user: UserId) -> Result<()> {
    // Someone who is staff again by now may have taken cases since.
    if app.store().user(user).await?.is_some_and(|user| user.powers().contains(&Power::Review)) {
        return Ok(());
    }
    let filter = Filter { statuses: Statuses::All, assignee: Some(Some(user)), ..Filter::default() };
    let page = app.store().queue(filter, &Window { page: 1, per_page: CASES_AT_A_TIME, cursor: None }).await?;
    let mut freed = 0;
    for card in &page.cards.entries {
        freed += u64::from(retry(|| unassign(app, card.id, user)).await?);
    }
    // The counters are exact, and the index may be behind them.
    if freed >= page.total {
        return Ok(());
    } else if freed == 0 {
        return Err(Error::Stale);
    }
    let mut tx = app.tx();
    tx.enqueue(Relinquish { user, powers: vec![Power::Review] });
    app.store().commit(tx).await
}

async fn unassign(app: &App, id: ApplicationId, user: UserId) -> Result<bool> {
    let (before, mut tx) = (app.store().application(id).await?, app.tx());
    if before.assignee.as_ref().is_none_or(|assignee| assignee.id != user) {
        return Ok(false);
    }
    tx.save_application(Some(&before), &Application { assignee: None, ..before.edit() });
    tx.audit(id, &Actor::default(), AuditAction::Assigned, json!({ "assigned_to": null }));
    app.store().commit(tx).await.map(|()| true)
}

async fn close_bank_change(app: &App, organization: OrganizationId) -> Result<()> {
    let Some(id) = app.store().organization(organization).await?.and_then(|it| it.application) else { return Ok(()) };
    let (application, mut tx) = (app.store().application(id).await?, app.tx());
    match app.store().bank_change_now(&mut tx, &application).await? {
        Some((stored, change)) if change.status != stored.status => {
            tx.save_bank_change(&application, Some(&stored), &change);
            tx.audit(id, &Actor::default(), AuditAction::BankChangeLapsed, json!({ "change_id": change.id }));
            app.store().commit(tx).await
        }
        _ => Ok(()),
    }
}
