//! Removes all that is left of an erased case, organization or account.

use serde_json::Value;
use shared::{
    App, Result,
    function::{Queue, Trigger},
    worker,
    worker::each_job,
};

worker! {
    name: "eraser", trigger: Trigger::Queue(Queue::Erasure), size: Long,
    needs: [Read, Query, Index, Save, EraseObjects, GetObjects("exports/")],
    run: run,
}

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, |app, _, job| async move { app.store().finish_erasure(job).await }).await
}
