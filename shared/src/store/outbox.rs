//! Messages that leave only if their transaction commits. The relay moves them from the table to their queues.

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{Index, Item, Key, Range, Store, Tx, keys};
use crate::{
    Result,
    aws::failed,
    domain::{
        Locale, Time,
        event::Event,
        field::Email,
        id::{MessageId, OrganizationId, Ulid},
        parse::Field,
        retention::erased_slug,
        sealed::Sealed,
    },
    function::{Queue, Secret},
    mail::Mail,
};

/// Work for the function behind a queue. It holds ids and no secret, unless sealed.
pub trait Job: Serialize + DeserializeOwned {
    const QUEUE: Queue;
}

/// The body of an SQS message. The id is the same on every delivery.
#[derive(Serialize, Deserialize)]
pub struct Envelope<J> {
    pub id: MessageId,
    pub job: J,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Outgoing {
    pub id: MessageId,
    pub queue: Queue,
    pub body: String,
    pub created_at: Time,
}

impl Item for Outgoing {
    const KIND: &'static str = "outbox";

    fn key(&self) -> Key {
        keys::outbox(self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let shard = keys::shard(self.id.0, keys::OUTBOX_SHARDS);
        vec![(Index::One, Key::new(keys::outbox_list(shard), self.id.to_string()))]
    }
}

#[derive(Serialize, Deserialize)]
pub struct Letter {
    pub to: Email,
    pub locale: Locale,
    pub mail: Mail,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Post {
    One(Letter),
    /// For whoever owns the organization when the mailer takes it up.
    Owners {
        owners_of: OrganizationId,
        locale: Locale,
        mail: Mail,
    },
}

/// [`Post`] on its way. It is sealed because it may hold a one-time link.
#[derive(Serialize, Deserialize)]
pub struct SealedLetter {
    pub letter: Sealed,
}

impl Job for SealedLetter {
    const QUEUE: Queue = Queue::Mail;
}

/// A fact for the host platform, in the shape of a Standard Webhooks payload.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Published {
    /// Such as `application.approved`.
    #[serde(rename = "type")]
    pub kind: String,
    pub timestamp: Time,
    pub data: serde_json::Value,
}

impl Published {
    /// The organization whose slug it holds. That is made from a name, which may be a person's.
    pub fn about(&self) -> Option<Ulid> {
        let organization = OrganizationId::parse(self.data["organization_id"].as_str()?).ok()?;
        (self.data["slug"].as_str()? != erased_slug(organization).as_str()).then_some(organization.0)
    }

    /// Puts the slug of an erased organization in the place of the one that it had.
    pub fn erase_slug(&mut self) {
        if let Some(organization) = self.about() {
            self.data["slug"] = erased_slug(organization).as_str().into();
        }
    }
}

impl Job for Published {
    const QUEUE: Queue = Queue::Events;
}

/// Notes that a message has been dealt with, so that a second delivery does nothing.
#[derive(Serialize, Deserialize)]
pub struct Handled {
    pub id: MessageId,
    pub at: Time,
}

impl Item for Handled {
    const KIND: &'static str = "handled";

    fn key(&self) -> Key {
        keys::handled(self.id)
    }

    fn expires(&self) -> Option<Time> {
        // Longer than a message can wait in a queue and then in its dead-letter queue.
        Some(self.at + chrono::Duration::days(30))
    }
}

impl Tx {
    pub fn enqueue<J: Job>(&mut self, job: J) {
        let id = MessageId::generate(self.now);
        match serde_json::to_string(&Envelope { id, job }) {
            Ok(body) => self.create(&Outgoing { id, queue: J::QUEUE, body, created_at: self.now }),
            Err(error) => self.fault = Some(error.into()),
        }
    }

    /// Needs `Secret(LinkKeys)`.
    pub fn mail(&mut self, to: &Email, locale: Locale, mail: Mail) {
        self.letters.push(Post::One(Letter { to: to.clone(), locale, mail }));
    }

    /// Tells the host platform.
    pub fn publish(&mut self, event: Event) {
        match serde_json::to_value(&event) {
            Ok(data) => self.enqueue(Published { kind: event.kind(), timestamp: self.now, data }),
            Err(error) => self.fault = Some(error.into()),
        }
    }
}

impl Store<'_> {
    pub(super) async fn post_letters(self, tx: &mut Tx) -> Result<()> {
        for letter in std::mem::take(&mut tx.letters) {
            if let Post::One(one) = &letter
                && !self.is_within_ration(tx, one).await?
            {
                continue;
            }
            let letter = self.app.seal(Secret::LinkKeys, &serde_json::to_string(&letter)?).await?;
            tx.enqueue(SealedLetter { letter });
        }
        Ok(())
    }

    /// Sends a message and then forgets it. A crash between the two sends it twice, which every worker allows for.
    pub async fn relay(self, message: &Outgoing) -> Result<()> {
        let queue = self.app.settings().required(&message.queue.variable())?;
        let sent = Box::pin(self.app.aws().sqs().send_message().queue_url(queue).message_body(&message.body).send());
        sent.await.map_err(|error| failed("SQS", "SendMessage", &error))?;
        super::retry(|| {
            let mut tx = self.app.tx();
            tx.remove(message.key());
            self.commit(tx)
        })
        .await
    }

    /// The oldest messages that were written before `cutoff` and have still not left.
    pub async fn stuck_messages(self, cutoff: Time, per_shard: usize) -> Result<Vec<Outgoing>> {
        let mut stuck = Vec::new();
        for shard in 0..keys::OUTBOX_SHARDS {
            let waiting = self.list::<Outgoing>(Range::listed(Index::One, keys::outbox_list(shard)), per_shard).await?;
            stuck.extend(waiting.into_iter().map(|message| message.value).filter(|it| it.created_at < cutoff));
        }
        Ok(stuck)
    }
}
