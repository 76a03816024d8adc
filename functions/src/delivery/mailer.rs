//! Writes and sends each mail of the mail queue.

use serde_json::Value;
use shared::{
    App, Result,
    domain::id::MessageId,
    function::{Queue, Trigger},
    store::{
        keys,
        outbox::{Handled, Letter, SealedLetter},
        retry,
    },
    vault::ExposeSecret,
    worker,
    worker::each_job,
};

worker! {
    name: "mailer", trigger: Trigger::Queue(Queue::Mail), size: Standard,
    needs: [Read, Put, SendMail, Secret(LinkKeys)],
    run: run,
}

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, send).await
}

/// SES takes no idempotency token. The marker follows the send, so a crash between them repeats a mail and never loses one.
async fn send(app: App, id: MessageId, job: SealedLetter) -> Result<()> {
    if app.store().row(keys::handled(id)).await?.is_some() {
        return Ok(());
    }
    let letter: Letter = serde_json::from_str(app.open(&job.letter).await?.expose_secret())?;
    app.send_mail(&letter).await?;
    retry(|| {
        let mut tx = app.tx();
        tx.put(&Handled { id, at: tx.now });
        app.store().commit(tx)
    })
    .await
}
