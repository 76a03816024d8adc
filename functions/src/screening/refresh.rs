//! Asks for a download of every list that has a source.

use serde_json::{Value, json};
use shared::{App, Result, function::Trigger, store::screening::ScreeningJob, worker};

worker! { name: "list-refresh", trigger: Trigger::Schedule { minutes: 60 }, size: Standard, needs: [Read, Put], run: run }

async fn run(app: App, _: Value) -> Result<Value> {
    let (_, lists) = app.store().screening_lists().await?;
    let mut tx = app.tx();
    for list in lists.lists.iter().filter(|list| !list.source_urls.is_empty()) {
        tx.enqueue(ScreeningJob::Download { list: list.name.clone() });
    }
    for list in lists.out_of_date(tx.now) {
        tracing::error!(list = %list.name, status = %list.status(tx.now), "a sanctions list is out of date");
    }
    app.store().commit(tx).await?;
    Ok(json!({}))
}
