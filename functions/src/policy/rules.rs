//! Runs the policy on a case that was submitted, screened, checked or reported on.

use serde_json::Value;
use shared::{
    App, Result,
    function::{Queue, Trigger},
    store::policy::RulesJob,
    worker,
    worker::each_job,
};

worker! {
    name: "rules", trigger: Trigger::Queue(Queue::Rules), size: Standard,
    needs: [Read, Query, Save, Secret(LinkKeys)], run: run
}

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, |app, _, job: RulesJob| async move { app.store().apply_rules(job.application).await }).await
}
