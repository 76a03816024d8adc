//! Queues the deliveries whose next attempt has come due. SQS itself can delay a message by 15 minutes at most.

use serde_json::{Value, json};
use shared::{App, Error, Result, function::Trigger, worker};

worker! { name: "webhook-retries", trigger: Trigger::Schedule { minutes: 1 }, size: Long, needs: [Index, Put], run: run }

async fn run(app: App, _: Value) -> Result<Value> {
    let mut queued = 0;
    for before in app.store().due_deliveries(250).await? {
        let mut tx = app.tx();
        tx.attempt_delivery(Some(&before), &mut before.edit());
        match app.store().commit(tx).await {
            Ok(()) => queued += 1,
            // The index was behind, or the delivery is busy. If it is still due, the next run takes it.
            Err(Error::Stale) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(json!({ "queued": queued }))
}
