//! SQS: standard queues with visibility timeouts and dead letters, one file to a message.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use shared::Clock;

use super::{Call, Refusal};
use crate::disk;
use crate::template::{Access, QueueSpec, arn, list, queue_name, text};

const LONGEST_DELAY: i64 = 900;
const LARGEST_MESSAGE: usize = 1 << 20;

#[derive(Clone, Serialize, Deserialize)]
pub struct Message {
    pub id: u64,
    pub queue: String,
    pub body: String,
    pub receives: u64,
    /// In milliseconds, like `visible_at`.
    pub sent_at: i64,
    visible_at: i64,
}

pub struct Queues {
    folder: PathBuf,
    specs: Vec<QueueSpec>,
    clock: Clock,
    state: Mutex<State>,
}

struct State {
    messages: BTreeMap<u64, Message>,
    /// The queue and body of what was sent since the start.
    sent: VecDeque<(String, String)>,
    last_id: u64,
}

impl Queues {
    pub fn open(folder: &Path, specs: &[QueueSpec], clock: Clock) -> Result<Self> {
        let messages: BTreeMap<_, _> = disk::load_all::<Message>(folder)?.into_iter().map(|m| (m.id, m)).collect();
        let state = State { last_id: messages.keys().last().copied().unwrap_or(0), messages, sent: VecDeque::new() };
        Ok(Self { folder: folder.to_owned(), specs: specs.to_vec(), clock, state: Mutex::new(state) })
    }

    pub fn send(&self, queue: &str, body: String, delay_seconds: i64) -> Result<u64> {
        let mut state = self.state.lock().unwrap();
        let (id, now) = (state.last_id + 1, self.now());
        let visible_at = now + 1000 * delay_seconds;
        let message =
            Message { id, queue: queue.to_owned(), body: body.clone(), receives: 0, sent_at: now, visible_at };
        disk::save(&self.file(id), &message)?;
        state.last_id = id;
        state.messages.insert(id, message);
        super::remember(&mut state.sent, (queue.to_owned(), body));
        Ok(id)
    }

    /// Hands out visible messages and hides them. That is not written down, so a restart shows them again at once.
    pub fn receive(&self, queue: &str, most: usize, hide_seconds: Option<i64>) -> Result<Vec<Message>> {
        let Some(spec) = self.spec(queue) else { return Ok(Vec::new()) };
        let (now, mut received) = (self.now(), Vec::new());
        for message in self.state.lock().unwrap().messages.values_mut() {
            if message.queue != queue || message.visible_at > now || received.len() == most {
                continue;
            }
            match &spec.dead_letters {
                Some((dead_letters, limit)) if message.receives >= *limit => {
                    (message.queue, message.visible_at) = (dead_letters.clone(), 0);
                    disk::save(&self.file(message.id), message)?;
                }
                _ => {
                    message.receives += 1;
                    message.visible_at = now + 1000 * hide_seconds.unwrap_or(spec.visibility_seconds);
                    received.push(message.clone());
                }
            }
        }
        Ok(received)
    }

    pub fn delete(&self, id: u64) -> Result<()> {
        self.state.lock().unwrap().messages.remove(&id);
        disk::remove(&self.file(id))
    }

    /// Ends every delay and visibility timeout.
    pub fn show_all(&self) {
        self.state.lock().unwrap().messages.values_mut().for_each(|message| message.visible_at = 0);
    }

    /// For each queue, by its plain name: what was sent, how much waits and what was given up on.
    pub fn summary(&self) -> Value {
        let state = self.state.lock().unwrap();
        let parsed = |body: &String| serde_json::from_str(body).unwrap_or_else(|_| Value::from(body.as_str()));
        let mut summary = Map::new();
        for name in self.specs.iter().filter_map(|spec| spec.name.strip_suffix("DeadLetters")) {
            let (live, dead) = (format!("{name}Queue"), format!("{name}DeadLetters"));
            let sent: Vec<_> = state.sent.iter().filter(|sent| sent.0 == live).map(|sent| parsed(&sent.1)).collect();
            let waiting = state.messages.values().filter(|message| message.queue == live).count();
            let dead: Vec<_> = state.messages.values().filter(|m| m.queue == dead).map(|m| parsed(&m.body)).collect();
            summary.insert(name.to_ascii_lowercase(), json!({"sent": sent, "waiting": waiting, "dead": dead}));
        }
        summary.into()
    }

    pub fn perform(&self, operation: &str, input: &Value) -> Result<Value, Refusal> {
        let queue = queue_name(&input["QueueUrl"]);
        if self.spec(&queue).is_none() {
            return Err(Refusal::bad_request("QueueDoesNotExist", format!("There is no queue {queue}")));
        }
        let receipt = || text(&input["ReceiptHandle"]).parse::<u64>().unwrap_or_default();
        match operation {
            "SendMessage" => self.accept(&queue, input),
            "SendMessageBatch" if (1..=10).contains(&list(&input["Entries"]).len()) => {
                let accepted = list(&input["Entries"]).iter().map(|entry| self.accept(&queue, entry));
                Ok(json!({"Successful": accepted.collect::<Result<Vec<_>, _>>()?, "Failed": []}))
            }
            "SendMessageBatch" => Err(Refusal::bad_request("TooManyEntriesInBatchRequest", "A batch holds 1 to 10")),
            "ReceiveMessage" => {
                let most = input["MaxNumberOfMessages"].as_u64().unwrap_or(1) as usize;
                let messages = self.receive(&queue, most, input["VisibilityTimeout"].as_i64())?.into_iter();
                let shown = |m: Message| json!({"MessageId": m.id.to_string(), "ReceiptHandle": m.id.to_string(), "Body": m.body});
                Ok(json!({"Messages": messages.map(shown).collect::<Value>()}))
            }
            "DeleteMessage" => Ok(self.delete(receipt()).map(|()| json!({}))?),
            "ChangeMessageVisibility" => {
                if let Some(message) = self.state.lock().unwrap().messages.get_mut(&receipt()) {
                    message.visible_at = self.now() + 1000 * input["VisibilityTimeout"].as_i64().unwrap_or(0);
                }
                Ok(json!({}))
            }
            other => Err(Refusal::unknown(other)),
        }
    }

    fn accept(&self, queue: &str, entry: &Value) -> Result<Value, Refusal> {
        let (body, delay) = (text(&entry["MessageBody"]), entry["DelaySeconds"].as_i64().unwrap_or(0));
        if !(1..=LARGEST_MESSAGE).contains(&body.len()) || !(0..=LONGEST_DELAY).contains(&delay) {
            return Err(Refusal::bad_request("InvalidParameterValue", "The body or the delay is out of range"));
        }
        let id = self.send(queue, body, delay)?;
        Ok(json!({"Id": entry["Id"], "MessageId": id.to_string()}))
    }

    fn spec(&self, queue: &str) -> Option<&QueueSpec> {
        self.specs.iter().find(|spec| spec.name == queue)
    }

    fn file(&self, id: u64) -> PathBuf {
        self.folder.join(format!("{id:012}.json"))
    }

    fn now(&self) -> i64 {
        self.clock.now().timestamp_millis()
    }
}

pub fn describe(call: &mut Call, input: &Value) {
    let action = format!("sqs:{}", call.operation.trim_end_matches("Batch"));
    call.access = vec![Access::new(action, arn("sqs", &queue_name(&input["QueueUrl"])))];
}
