//! Screens applications against the lists, and fetches the lists that have a source.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex, PoisonError},
};

use screening::Index;
use serde_json::{Value, json};
use shared::{
    App, Result,
    domain::{
        application::{Application, Status, card::Card},
        audit::AuditAction,
        id::ApplicationId,
        screening::{Hit, Party, UsedList},
    },
    function::{Queue, Trigger},
    store::{
        self, Range, Tx,
        audit::Actor,
        keys::application as queue,
        outbox::Handled,
        retry,
        screening::{Screened, ScreeningJob},
    },
    worker,
    worker::each_job,
};

use super::download;

worker! {
    name: "screener", trigger: Trigger::Queue(Queue::Screening), size: Long,
    needs: [Read, Index, Put, Count, Delete, Check, GetObjects("lists/"), PutObjects("lists/"), Secret(FingerprintKey)], run: run
}

const PAGE: usize = 25;

/// Indexes by list version, kept while the function is warm. A version is a hash, so one can never be out of date.
static INDEXES: Mutex<BTreeMap<String, Arc<Index>>> = Mutex::new(BTreeMap::new());

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, |app, id, job| async move {
        match job {
            ScreeningJob::Screen { application } => screen(&app, application).await,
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

async fn screen(app: &App, id: ApplicationId) -> Result<()> {
    // The screening is read before the application. A worker with newer answers then always wins the write.
    let mut screened = app.store().screened(id).await?;
    let application = app.store().application(id).await?;
    let (parties, lists, mut tx) = (application.parties(), screened.lists.in_use(), app.tx());
    if application.is_screened() || application.status == Status::Rejected {
        app.store().note_sightings(&mut tx, id, application.identifiers()).await?;
    }
    let has_nothing_to_do =
        screened.case.covers(&parties, &lists) || (lists.is_empty() && screened.case.lists.is_empty());
    if application.status == Status::Rejected && screened.case.alert_since.take().is_some() {
        tx.save_screening(&screened);
    } else if application.is_screened() && !has_nothing_to_do {
        let found = search(app, &parties, &lists).await?;
        let raised = screened.case.record(&parties, lists, found, tx.now);
        report(&mut tx, &application, &screened, &raised);
        tx.save_screening(&screened);
        tx.unchanged(&application);
    }
    app.store().commit(tx).await
}

async fn search(app: &App, parties: &[Party], lists: &[UsedList]) -> Result<Vec<Hit>> {
    let indexes = || INDEXES.lock().unwrap_or_else(PoisonError::into_inner);
    indexes().retain(|version, _| lists.iter().any(|list| list.version == *version));
    let mut found = Vec::new();
    for list in lists {
        let warm = indexes().get(&list.version).cloned();
        let index = match warm {
            Some(index) => index,
            None => Arc::new(Index::new(app.list_entries(&list.version).await?)),
        };
        indexes().insert(list.version.clone(), index.clone());
        for party in parties {
            for subject in party.subjects() {
                found.extend(
                    index.search(&subject).into_iter().map(|hit| Hit::new(party, &subject.name, list, hit, app.now())),
                );
            }
        }
    }
    Ok(found)
}

/// A live merchant is screened at every new list, so only a screening that finds something new is an event.
fn report(tx: &mut Tx, application: &Application, screened: &Screened, raised: &[String]) {
    if raised.is_empty() {
        return;
    }
    let hits = screened.case.hits.iter().filter(|hit| raised.contains(&hit.id));
    let hits: Vec<_> =
        hits.map(|hit| json!({ "id": hit.id, "role": hit.role, "list": hit.list.name, "entry_id": hit.entry.id, "score": hit.score })).collect();
    tx.audit(
        application.id,
        &Actor::system("Screening"),
        AuditAction::HitsRaised,
        json!({ "hits": hits, "lists": screened.case.lists }),
    );
    let organization = application.provisioned.as_ref().map(|it| it.organization);
    let data =
        json!({ "application_id": application.id, "status": application.status, "organization_id": organization });
    tx.publish("application.screening_hit", data);
}
