//! Writes and sends each mail of the mail queue.

use serde_json::Value;
use shared::{
    App, Result,
    domain::{id::MessageId, user::User},
    function::{Queue, Trigger},
    store::{
        keys,
        outbox::{Handled, Post, SealedLetter},
        retry,
        team::MOST_OWNERS,
    },
    vault::ExposeSecret,
    worker,
    worker::each_job,
};

worker! {
    name: "mailer", trigger: Trigger::Queue(Queue::Mail), size: Standard,
    needs: [Read, Query, Put, SendMail, Secret(LinkKeys)],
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
    match serde_json::from_str(app.open(&job.letter).await?.expose_secret())? {
        Post::One(letter) => app.send_mail(&letter).await?,
        // Each owner's copy is a message of its own, so that one address that fails repeats nobody else's.
        Post::Owners { owners_of, locale, mail } => {
            let (owners, mut tx) = (app.store().owner_users(owners_of).await?, app.tx());
            let addresses = owners.iter().filter_map(User::contact_email).take(MOST_OWNERS);
            addresses.for_each(|email| tx.mail(email, locale, mail.clone()));
            tx.create(&Handled { id, at: tx.now });
            return app.store().commit(tx).await;
        }
    }
    retry(|| {
        let mut tx = app.tx();
        tx.put(&Handled { id, at: tx.now });
        app.store().commit(tx)
    })
    .await
}
