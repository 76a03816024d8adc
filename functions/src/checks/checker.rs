//! Answers the checks that need other cases, the list of throwaway domains or the operator's server.

use serde_json::Value;
use shared::{
    App, Result,
    function::{Queue, Trigger},
    store::checks::CheckJob,
    worker,
    worker::each_job,
};

use super::{ask, look_up};

worker! {
    name: "checker", trigger: Trigger::Queue(Queue::Checks), size: Long,
    needs: [Read, Query, Put, Secret(FingerprintKey), Secret(WebhookKeys)], run: run
}

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, |app, _, job| async move {
        match job {
            CheckJob::LookUp { application } => look_up::case(&app, application).await,
            CheckJob::Related { application } => look_up::related(&app, application).await,
            CheckJob::Ask { application, request } => ask::ask(&app, application, request).await,
        }
    })
    .await
}
