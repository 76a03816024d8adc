//! `gangway redrive`: gives dead letters another try.

use anyhow::Result;
use shared::App;
use shared::aws::failed;
use shared::function::Queue;

use super::Target;

/// The name under which the stream's failures are kept beside the queues'.
pub const OUTBOX: &str = "outbox";

#[derive(clap::Args)]
pub struct Options {
    /// Only these, and not all
    #[arg(value_name = "QUEUE", value_parser = clap::builder::PossibleValuesParser::new(names()))]
    queues: Vec<String>,
    #[command(flatten)]
    target: Target,
}

pub fn names() -> impl Iterator<Item = &'static str> {
    Queue::NAMES.iter().copied().chain([OUTBOX])
}

/// The variable that holds the URL of a dead-letter queue.
pub fn variable(name: &str) -> String {
    format!("DEAD_LETTERS_{}", name.to_ascii_uppercase())
}

pub async fn run(options: Options) -> Result<()> {
    let connection = options.target.connect().await?;
    let app = &connection.app;
    for name in names().filter(|name| options.queues.is_empty() || options.queues.iter().any(|wanted| wanted == name)) {
        let count = match Queue::ALL.iter().find(|queue| queue.as_str() == name) {
            Some(queue) => drain(app, name, Some(app.settings().required(&queue.variable())?)).await?,
            None => resend_outbox(app).await?,
        };
        println!("{name}: {count} resent");
    }
    Ok(())
}

/// The stream's dead letters only point at records, which last a day. The messages are still in the table.
async fn resend_outbox(app: &App) -> Result<usize> {
    let (cutoff, mut sent) = (app.now(), std::collections::HashSet::new());
    loop {
        // The index lags, so it may list what has just been sent.
        let mut stuck = app.store().stuck_messages(cutoff, 100).await?;
        stuck.retain(|message| sent.insert(message.id));
        if stuck.is_empty() {
            drain(app, OUTBOX, None).await?;
            return Ok(sent.len());
        }
        for message in &stuck {
            app.store().relay(message).await?;
        }
    }
}

/// Empties a dead-letter queue into `destination`. A letter is deleted only after it has been sent.
async fn drain(app: &App, name: &str, destination: Option<&str>) -> Result<usize> {
    let (sqs, source) = (app.aws().sqs(), app.settings().required(&variable(name))?);
    let mut count = 0;
    loop {
        // Without a wait, SQS may answer with nothing while letters remain.
        let receive = sqs.receive_message().queue_url(source).max_number_of_messages(10).wait_time_seconds(2);
        let received = receive.send().await.map_err(|error| failed("SQS", "ReceiveMessage", &error))?;
        if received.messages().is_empty() {
            return Ok(count);
        }
        for letter in received.messages.unwrap_or_default() {
            if let Some(queue) = destination {
                let send = sqs.send_message().queue_url(queue).set_message_body(letter.body);
                send.send().await.map_err(|error| failed("SQS", "SendMessage", &error))?;
            }
            let delete = sqs.delete_message().queue_url(source).set_receipt_handle(letter.receipt_handle);
            delete.send().await.map_err(|error| failed("SQS", "DeleteMessage", &error))?;
            count += 1;
        }
    }
}
