//! Fires the timers that are due. Each is removed in the transaction of its work, so that work is done exactly once.

use chrono::Duration;
use serde_json::{Value, json};
use shared::{
    App, Error, Result,
    domain::{Time, timer::Timer},
    function::Trigger,
    store::{keys::timer::TIMER_SHARDS, retry},
    worker,
};

worker! {
    name: "timers", trigger: Trigger::Schedule { minutes: 1 }, size: Long,
    needs: [Read, Query, Index, Save, Secret(LinkKeys), Secret(FingerprintKey)],
    run: run,
}

const PAGE: usize = 100;
/// A run takes no new page after this long, and leaves the rest to the next.
const SHIFT: Duration = Duration::seconds(50);

async fn run(app: App, _: Value) -> Result<Value> {
    let (began, mut fired, mut failure) = (app.now(), 0, None);
    let mut shards: Vec<(u8, Option<Timer>)> = (0..TIMER_SHARDS).map(|shard| (shard, None)).collect();
    // A page of each shard in turn, so that a backlog in one holds up no other.
    while !shards.is_empty() && app.now() - began < SHIFT {
        for (shard, after) in std::mem::take(&mut shards) {
            let page = app.store().due_timers(shard, began, after.as_ref(), PAGE).await?;
            for listed in &page {
                match retry(|| fire(&app, listed, began)).await {
                    Ok(was_due) => fired += u32::from(was_due),
                    Err(error) => {
                        tracing::error!(application = %listed.application, kind = %listed.kind, %error, "a timer failed");
                        postpone(&app, listed, &error).await?;
                        failure = Some(error);
                    }
                }
            }
            shards.extend(page.get(PAGE - 1).map(|last| (shard, Some(last.clone()))));
        }
    }
    failure.map_or(Ok(json!({ "fired": fired })), Err)
}

async fn fire(app: &App, listed: &Timer, due_by: Time) -> Result<bool> {
    let timer = app.store().timer(listed.application, listed.kind).await?;
    let Some(timer) = timer.filter(|timer| timer.at <= due_by) else { return Ok(false) };
    let mut tx = app.tx();
    tx.delete(&timer);
    super::fire(app, &mut tx, &timer).await?;
    app.store().commit(tx).await.map(|()| true)
}

/// Moves work that would only fail again out of the way of the rest. After an outage, the next run tries again.
async fn postpone(app: &App, listed: &Timer, error: &Error) -> Result<()> {
    if matches!(error, Error::Stale | Error::Unavailable { .. }) {
        return Ok(());
    }
    retry(|| async {
        let mut tx = app.tx();
        if let Some(timer) = app.store().timer(listed.application, listed.kind).await?.filter(|it| it.at == listed.at) {
            tx.replace(&timer, &timer.postponed(tx.now));
        }
        app.store().commit(tx).await
    })
    .await
}
