//! Functions that are started by a queue, a schedule or another event.

use aws_lambda_events::sqs::SqsEvent;
use serde_json::{Value, json};

use crate::{
    App, Error, Result,
    domain::id::MessageId,
    store::{
        outbox::{Envelope, Job},
        retry,
    },
};

/// Declares a function that is not a route.
///
/// ```text
/// worker! { name: "mailer", trigger: Trigger::Queue(Queue::Mail), size: Standard, needs: [Read, SendMail], run: run }
/// async fn run(app: App, event: Value) -> Result<Value>
/// ```
#[macro_export]
macro_rules! worker {
    (name: $name:literal, trigger: $trigger:expr, size: $size:ident, needs: [$($need:expr),* $(,)?], run: $run:ident $(,)?) => {
        const HANDLER: $crate::function::EventHandler = |app, event| ::std::boxed::Box::pin($run(app, event));

        pub fn main() {
            $crate::lambda::serve_events(HANDLER);
        }

        pub fn function() -> $crate::function::Function {
            $crate::function::Function {
                name: $name,
                module: module_path!(),
                trigger: $trigger,
                needs: $crate::needs![$($need),*],
                size: $crate::function::Size::$size,
                handler: $crate::function::Handler::Event(HANDLER),
                operations: ::std::vec::Vec::new(),
            }
        }
    };
}

/// Handles each message of an SQS batch, and reports the ones that failed so that only they come again.
///
/// A message can arrive more than once, so `work` must be safe to repeat. It is run again if it loses a race.
pub async fn each_job<J, F>(app: App, event: Value, work: impl Fn(App, MessageId, J) -> F) -> Result<Value>
where
    J: Job,
    F: Future<Output = Result<()>>,
{
    let batch: SqsEvent = serde_json::from_value(event)?;
    let mut failed = Vec::new();
    for message in batch.records {
        let body = message.body.unwrap_or_default();
        let attempt = || {
            let started = serde_json::from_str::<Envelope<J>>(&body).map(|it| work(app.clone(), it.id, it.job));
            async { started.map_err(Error::from)?.await }
        };
        if let Err(error) = retry(attempt).await {
            tracing::error!(queue = %J::QUEUE, message_id = message.message_id, %error, "a job failed");
            failed.push(message.message_id.unwrap_or_default());
        }
    }
    Ok(batch_reply(failed))
}

/// The partial batch reply that SQS and stream sources both read.
pub fn batch_reply(failed: impl IntoIterator<Item = String>) -> Value {
    json!({ "batchItemFailures": failed.into_iter().map(|id| json!({ "itemIdentifier": id })).collect::<Vec<_>>() })
}
