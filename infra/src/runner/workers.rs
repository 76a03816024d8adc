//! What starts the functions that no request does: the stream, queues, timers and deployment.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use serde_json::{Value, json};
use shared::Clock;
use tokio::sync::{Mutex, MutexGuard};

use super::invoker::Invoker;
use super::stream::StreamReader;
use crate::services::Services;
use crate::services::sqs::Message;
use crate::template::{ACCOUNT, REGION, arn, list, text};

/// Writes wake the workers. This only finds what the passing of time has made due.
const IDLE_POLL: Duration = Duration::from_secs(1);

pub enum Feed {
    Queue { name: String, batch: usize },
    Stream(StreamReader),
}

pub struct Workers {
    services: Arc<Services>,
    clock: Clock,
    /// Whoever holds a feed's lock delivers its records.
    feeds: Vec<(Arc<Invoker>, Mutex<Feed>)>,
    pub timers: HashMap<String, (Arc<Invoker>, Duration)>,
}

impl Workers {
    pub fn new(services: Arc<Services>, clock: Clock) -> Self {
        Self { services, clock, feeds: Vec::new(), timers: HashMap::new() }
    }

    pub fn add(&mut self, function: Arc<Invoker>, feed: Feed) {
        self.feeds.push((function, Mutex::new(feed)));
    }

    pub fn start(self: &Arc<Self>) {
        for index in 0..self.feeds.len() {
            let (workers, mut activity) = (self.clone(), self.services.activity.subscribe());
            tokio::spawn(async move {
                loop {
                    if let Err(error) = workers.drain(index).await {
                        tracing::error!(error = format!("{error:#}"), "delivery_failed");
                    }
                    tokio::time::timeout(IDLE_POLL, activity.changed()).await.ok();
                }
            });
        }
        for (function, period) in self.timers.values().cloned() {
            let workers = self.clone();
            tokio::spawn(async move {
                loop {
                    tokio::time::sleep(period).await;
                    workers.tick(&function).await.ok();
                }
            });
        }
    }

    /// Returns once nothing is left that is due. `redeliver` first makes due what failed or was delayed.
    pub async fn settle(&self, redeliver: bool) -> Result<()> {
        if redeliver {
            self.settle_due().await?;
            // With every feed held, nothing is in flight that could be handed out a second time.
            let mut held = self.hold().await;
            self.services.queues.show_all();
            for feed in &mut held {
                if let Feed::Stream(reader) = &mut **feed {
                    reader.retry_now();
                }
            }
        }
        self.settle_due().await
    }

    /// Waits for deliveries in flight, and lets no other begin while the result is kept.
    pub async fn hold(&self) -> Vec<MutexGuard<'_, Feed>> {
        let mut held = Vec::new();
        for (_, feed) in &self.feeds {
            held.push(feed.lock().await);
        }
        held
    }

    async fn settle_due(&self) -> Result<()> {
        loop {
            let before = *self.services.activity.borrow();
            for index in 0..self.feeds.len() {
                self.drain(index).await?;
            }
            if before == *self.services.activity.borrow() {
                return Ok(());
            }
        }
    }

    async fn drain(&self, index: usize) -> Result<()> {
        let (function, feed) = &self.feeds[index];
        match &mut *feed.lock().await {
            Feed::Stream(reader) => reader.drain(function, &self.services).await,
            Feed::Queue { name, batch } => loop {
                let messages = self.services.queues.receive(name, *batch, None)?;
                if messages.is_empty() {
                    return Ok(());
                }
                self.deliver(function, &messages).await?;
            },
        }
    }

    async fn deliver(&self, function: &Arc<Invoker>, messages: &[Message]) -> Result<()> {
        let ids: Vec<_> = messages.iter().map(|message| message.id.to_string()).collect();
        let event = json!({"Records": messages.iter().map(queue_record).collect::<Value>()});
        let failed = failures(function.invoke(event).await, &ids);
        for (message, id) in messages.iter().zip(&ids) {
            if !failed.contains(id) {
                self.services.queues.delete(message.id)?;
            }
        }
        Ok(())
    }

    /// Runs a scheduled function now.
    pub async fn tick(&self, function: &Arc<Invoker>) -> Result<Value> {
        let event = json!({
            "version": "0",
            "id": crate::random::text(32),
            "detail-type": "Scheduled Event",
            "source": "aws.events",
            "account": ACCOUNT,
            "time": self.clock.now(),
            "region": REGION,
            "resources": [],
            "detail": {},
        });
        function.invoke(event).await
    }
}

/// Which of `ids` Lambda would deliver again. An error, or an id that was not in the batch, fails them all.
pub fn failures(result: Result<Value>, ids: &[String]) -> Vec<String> {
    let Ok(result) = result else { return ids.to_vec() };
    let named: Vec<_> = list(&result["batchItemFailures"]).iter().map(|item| text(&item["itemIdentifier"])).collect();
    if named.iter().all(|id| ids.contains(id)) { named } else { ids.to_vec() }
}

fn queue_record(message: &Message) -> Value {
    json!({
        "messageId": message.id.to_string(),
        "receiptHandle": message.id.to_string(),
        "body": message.body,
        "attributes": {
            "ApproximateReceiveCount": message.receives.to_string(),
            "SentTimestamp": message.sent_at.to_string(),
        },
        "messageAttributes": {},
        "eventSource": "aws:sqs",
        "eventSourceARN": arn("sqs", &message.queue),
        "awsRegion": REGION,
    })
}

/// What CloudFormation sends a custom resource when the stack is created.
pub fn deploy_event(properties: Value, response_url: String) -> Value {
    json!({
        "RequestType": "Create",
        "ServiceToken": properties["ServiceToken"],
        "ResponseURL": response_url,
        "StackId": arn("cloudformation", "stack/gangway/local"),
        "RequestId": crate::random::text(32),
        "ResourceType": "Custom::OnDeploy",
        "LogicalResourceId": "OnDeploy",
        "ResourceProperties": properties,
    })
}
