//! Counts the events that Finix's webhook has stored.

use serde_json::Value;
use shared::{
    App, Result,
    domain::id::MessageId,
    function::{Queue, Trigger},
    store::finix::Received,
    worker,
    worker::each_job,
};

worker! {
    name: "finix-events", trigger: Trigger::Queue(Queue::Finix), size: Standard,
    needs: [Read, Save, Secret(LinkKeys)], run: run,
}

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, count).await
}

async fn count(app: App, _: MessageId, event: Received) -> Result<()> {
    for fact in &event.facts {
        app.store().receive_fact(fact).await?;
    }
    Ok(())
}
