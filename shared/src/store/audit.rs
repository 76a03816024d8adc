//! The audit trail: for each subject, a list of events in which each holds the hash of the one before.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::{Item, Key, Range, Store, Tx, keys};
use crate::{
    Result, crypto,
    domain::{
        Time,
        audit::AuditAction,
        id::{ApplicationId, OrganizationId, UserId},
        retention,
        user::User,
    },
};

/// Whose trail an event goes in.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Subject(pub String);

impl Subject {
    /// The trail of something that the deployment has one of, such as its API keys.
    pub fn platform(what: &str) -> Self {
        Self(format!("platform:{what}"))
    }
}

impl From<ApplicationId> for Subject {
    fn from(id: ApplicationId) -> Self {
        Self(format!("application:{id}"))
    }
}

impl From<OrganizationId> for Subject {
    fn from(id: OrganizationId) -> Self {
        Self(format!("organization:{id}"))
    }
}

impl From<UserId> for Subject {
    fn from(id: UserId) -> Self {
        Self(format!("user:{id}"))
    }
}

/// Who did it. The default is nobody who is signed in: a visitor, or Gangway itself.
#[derive(Debug, Clone, Default)]
pub struct Actor {
    pub id: Option<String>,
    pub name: Option<String>,
}

impl Actor {
    /// A worker or an outside service.
    pub fn system(name: &str) -> Self {
        Self { id: None, name: Some(name.to_owned()) }
    }
}

impl From<&User> for Actor {
    fn from(user: &User) -> Self {
        Self { id: Some(user.id.to_string()), name: Some(user.display_name()) }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub struct AuditEvent {
    pub at: Time,
    /// The id of the user or API key, or null for a visitor and for Gangway itself.
    pub actor: Option<String>,
    pub actor_name: Option<String>,
    /// Kept as the text that was hashed, so an action that this version does not know still opens and verifies.
    #[schemars(with = "AuditAction")]
    pub action: String,
    /// Kept as the bytes that were hashed.
    #[schemars(with = "serde_json::Map<String, serde_json::Value>")]
    pub data: Box<RawValue>,
}

pub(super) type Pending = (Subject, AuditEvent);

/// An event in its place in the chain.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    pub subject: Subject,
    /// Counts from 1.
    pub sequence: u64,
    pub event: AuditEvent,
    /// The hash of the entry before; empty for the first.
    pub previous: String,
    pub hash: String,
}

/// The `data` of an erased event.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ErasedBy {
    erased_by: u64,
}

impl Entry {
    /// SHA-256 of the compact JSON array `[subject, sequence, previous, event]`.
    pub fn expected_hash(&self) -> Result<String> {
        Ok(crypto::sha256(serde_json::to_vec(&(&self.subject, self.sequence, &self.previous, &self.event))?))
    }

    /// What is left once the event of sequence `by` has erased it: its hashes, its time, its action and its actor's id.
    pub fn erased(&self, by: u64) -> Result<Self> {
        let data = to_raw_value(&ErasedBy { erased_by: by })?;
        Ok(Self { event: AuditEvent { actor_name: None, data, ..self.event.clone() }, ..self.clone() })
    }

    /// The later event that emptied it. Its own hash can no longer be checked, so that one must be a real erasure.
    pub fn erased_by(&self) -> Option<u64> {
        let ErasedBy { erased_by } = serde_json::from_str(self.event.data.get()).ok()?;
        (erased_by > self.sequence && self.event.actor_name.is_none()).then_some(erased_by)
    }

    pub fn is_erasure(&self) -> bool {
        self.event.action == AuditAction::Erased.as_str() && self.erased_by().is_none()
    }
}

impl Item for Entry {
    const KIND: &'static str = "audit_entry";

    fn key(&self) -> Key {
        keys::audit_entry(&self.subject, self.sequence)
    }
}

/// The end of a chain. Writers race on it, so the chain cannot fork.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Head {
    pub subject: Subject,
    pub sequence: u64,
    pub hash: String,
    /// The sequence of the event that records an erasure.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub erased: Option<u64>,
}

impl Head {
    /// An erased case can still be exported. Any other event would come with something to store, so it fails its commit.
    fn takes(&self, event: &AuditEvent) -> bool {
        let is_closed = self.erased.is_some() && self.subject.0.starts_with("application:");
        !is_closed || event.action == AuditAction::CaseExported.as_str()
    }
}

impl Item for Head {
    const KIND: &'static str = "audit_head";

    fn key(&self) -> Key {
        keys::audit_head(&self.subject)
    }
}

impl Tx {
    /// Records an event. `data` is an object, and holds no SSN, personal id, bank number or token.
    pub fn audit(&mut self, subject: impl Into<Subject>, actor: &Actor, action: AuditAction, data: serde_json::Value) {
        match to_raw_value(&data) {
            Ok(data) => {
                let Actor { id, name } = actor.clone();
                let event = AuditEvent { at: self.now, actor: id, actor_name: name, action: action.to_string(), data };
                self.events.push((subject.into(), event));
            }
            Err(error) => self.fault = Some(error.into()),
        }
    }

    /// The events that this transaction will add to a trail.
    pub fn audited<'t>(&'t self, subject: &'t Subject) -> impl Iterator<Item = &'t AuditEvent> {
        self.events.iter().filter(move |(of, _)| of == subject).map(|(_, event)| event)
    }
}

impl Store<'_> {
    /// The latest `limit` entries of a trail, oldest first.
    pub async fn trail(self, subject: &Subject, limit: usize) -> Result<Vec<Entry>> {
        let entries = self.list::<Entry>(Range::under(keys::audit_entries(subject)).descending(), limit).await?;
        Ok(entries.into_iter().rev().map(|entry| entry.value).collect())
    }

    pub(super) async fn chain_events(self, tx: &mut Tx) -> Result<()> {
        let mut trails: BTreeMap<Subject, Vec<AuditEvent>> = BTreeMap::new();
        for (subject, event) in std::mem::take(&mut tx.events) {
            trails.entry(subject).or_default().push(event);
        }
        let heads = self.rows(trails.keys().map(keys::audit_head).collect()).await?;
        for (subject, events) in trails {
            let before = heads.get::<Head>(&keys::audit_head(&subject))?;
            let start = || Head { subject: subject.clone(), sequence: 0, hash: String::new(), erased: None };
            let mut head = before.as_ref().map_or_else(start, |head| head.edit());
            if !events.iter().all(|event| head.takes(event)) {
                return Err(retention::erased().into());
            }
            for event in events {
                let (subject, sequence) = (subject.clone(), head.sequence + 1);
                let mut entry = Entry { subject, sequence, event, previous: head.hash, hash: String::new() };
                entry.hash = entry.expected_hash()?;
                tx.create(&entry);
                let erased = entry.is_erasure().then_some(sequence).or(head.erased);
                head = Head { subject: entry.subject, sequence, hash: entry.hash, erased };
            }
            tx.save(before.as_ref(), &head);
        }
        Ok(())
    }
}
