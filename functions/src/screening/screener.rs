//! Screens cases and their live businesses against the lists, and fetches the lists that have a source.

use serde_json::{Value, json};
use shared::{
    App, Error, Result,
    domain::{
        application::{Application, RiskLevel, Status, card::Card},
        audit::AuditAction,
        event::{Event, FlaggedCase},
        id::{ApplicationId, UserId},
        role::MerchantRole,
        screening::{Due, Hit, ListKind},
    },
    function::{Queue, Trigger},
    store::{
        self, Range, Stored, Tx,
        audit::Actor,
        keys::application as queue,
        outbox::Handled,
        retry,
        screening::{Screened, ScreeningJob},
    },
    worker,
    worker::each_job,
};

use super::{download, search::search};

worker! {
    name: "screener", trigger: Trigger::Queue(Queue::Screening), size: Long,
    needs: [Read, Query, Index, Save, GetObjects("lists/"), PutObjects("lists/"), Secret(FingerprintKey)], run: run
}

const PAGE: usize = 25;

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, |app, id, job| async move {
        match job {
            ScreeningJob::Screen { application } => screen(&app, application).await,
            ScreeningJob::Owner { user } => queue_owned(&app, user).await,
            ScreeningJob::Download { list } => download::refresh(&app, &list).await,
            ScreeningJob::Rescreen { shard, after } => {
                rescreen(&app, Handled { id, at: app.now() }, shard, after).await
            }
        }
    })
    .await
}

/// The marker keeps a message that comes twice from starting a second walk over the rest.
async fn rescreen(app: &App, handled: Handled, shard: u8, after: Option<String>) -> Result<()> {
    if app.store().row(store::keys::handled(handled.id)).await?.is_some() {
        return Ok(());
    }
    let range = Range { after, ..Range::listed(store::Index::Two, queue::active_list(shard)) };
    let cards = app.store().list::<Card>(range, PAGE).await?;
    let mut tx = app.tx();
    let mut failed = Vec::new();
    for card in cards.iter().filter(|card| card.status.is_screened()) {
        if let Err(error) = retry(|| screen(app, card.id)).await {
            failed.push((card.id, error));
        }
    }
    // A case that fails is tried again by itself, so that it does not hold up the rest. Many failing is an outage.
    if failed.len() > PAGE / 2 {
        return Err(failed.swap_remove(0).1);
    }
    failed.into_iter().for_each(|(application, _)| tx.enqueue(ScreeningJob::Screen { application }));
    if let Some(last) = cards.get(PAGE - 1) {
        tx.enqueue(ScreeningJob::Rescreen { shard, after: Some(queue::position(last)) });
    }
    tx.create(&handled);
    app.store().commit(tx).await
}

/// One person can own more businesses than the transaction that renames them has room for.
async fn queue_owned(app: &App, user: UserId) -> Result<()> {
    let memberships = app.store().user(user).await?.map(|user| user.value.memberships).unwrap_or_default();
    for owned in memberships.iter().filter(|membership| membership.role == MerchantRole::Owner) {
        retry(|| {
            let mut tx = app.tx();
            tx.names_due(owned.organization).business = true;
            app.store().commit(tx)
        })
        .await?;
    }
    Ok(())
}

async fn screen(app: &App, id: ApplicationId) -> Result<()> {
    // The screening is read before the names. A commit that changes one writes it, so the newest names always win.
    let mut screened = app.store().screened(id).await?;
    let application = app.store().application(id).await?;
    let (lists, mut tx) = (screened.lists.in_use(), app.tx());
    if application.is_screened() || application.status == Status::Rejected {
        app.store().note_sightings(&mut tx, id, application.identifiers()).await?;
    }
    let mut raised = Vec::new();
    if lists.is_empty() && screened.case.lists.is_empty() {
        // The first list to be loaded goes through every name.
        screened.case.due = Due::default();
    } else if application.is_screened() && !screened.case.covers(&application, &lists) {
        let business = app.store().live_business(&application).await?;
        if let Some(old) = business.as_ref().map(|it| &it.organization).filter(|it| it.predates_holds()) {
            // Its upgrade says which of its names are older than holds, so that comes first.
            let mut upgrade = app.tx();
            upgrade.review_standing(old.id);
            return app.store().commit(upgrade).await.and(Err(Error::Stale));
        }
        let pass = app.store().next_pass(&mut screened.case, &application, business.as_ref(), lists).await?;
        if pass.rest.is_some() {
            tx.enqueue(ScreeningJob::Screen { application: id });
        }
        let found = search(app, &screened.case, &pass).await?;
        raised = screened.case.record(pass, found, tx.now);
        screened.case.classify(&screened.lists);
    }
    raised.extend(screened.case.follow_ownership(&application, tx.now));
    report(&mut tx, &application, &screened, &raised);
    tx.save_screening(&mut screened, &application);
    app.store().commit(tx).await
}

/// A live merchant is screened at every new list, so only a screening that finds something new is an event.
fn report(tx: &mut Tx, application: &Stored<Application>, screened: &Screened, raised: &[String]) {
    let hits: Vec<_> = screened.case.hits.iter().filter(|hit| raised.contains(&hit.id)).collect();
    if hits.is_empty() {
        return;
    }
    let (id, actor) = (application.id, Actor::system("Screening"));
    let named = |hit: &&Hit| json!({ "id": hit.id, "role": hit.role, "list": hit.list.name, "entry_id": hit.entry.id, "score": hit.score });
    let data = json!({ "hits": hits.iter().map(named).collect::<Vec<_>>(), "lists": screened.case.lists });
    tx.audit(id, &actor, AuditAction::HitsRaised, data);
    let (status, organization_id) = (application.status, application.organization());
    tx.publish(Event::ScreeningHit(FlaggedCase { application_id: id, status, organization_id }));

    // On a live business, a hit that holds nothing raises the risk instead.
    let holds_nothing =
        |hit: &&Hit| screened.lists.find(&hit.list.name).is_some_and(|list| list.kind() != ListKind::Sanctions);
    if application.is_approved() && application.risk_level != RiskLevel::High && hits.iter().any(holds_nothing) {
        tx.save_application(Some(application), &Application { risk_level: RiskLevel::High, ..application.edit() });
        let data = json!({ "risk_level": RiskLevel::High, "risk_score": application.risk_score() });
        tx.audit(id, &actor, AuditAction::RiskRated, data);
    }
}
