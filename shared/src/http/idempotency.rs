//! `Idempotency-Key`: a repeated write gets its first reply and has no second effect.

use data_encoding::{BASE64, HEXLOWER};
use http::HeaderValue;
use secrecy::ExposeSecret;
use serde::Serialize;

use super::{
    Answer, Cx, Repeat, Reply, Response,
    extract::parse_json,
    reply::{envelope, json_response},
};
use crate::{
    Error, Result, crypto,
    domain::{
        id,
        refusal::{ErrorCode, Kind},
    },
    function::Secret,
    store::{
        Tx,
        idempotency::{KEPT, Replay, StoredReply, named_in},
        keys,
    },
};

/// A request with the same key is still running, or others are changing the same data. Send it again.
pub const IN_PROGRESS: ErrorCode = ErrorCode::new(Kind::Conflict, "IN_PROGRESS");
/// The `Idempotency-Key` has been used with another body.
const CONFLICT: ErrorCode = ErrorCode::new(Kind::Conflict, "IDEMPOTENCY_CONFLICT");
/// The route needs an `Idempotency-Key`.
const KEY_REQUIRED: ErrorCode = ErrorCode::new(Kind::Malformed, "IDEMPOTENCY_KEY_REQUIRED");
/// The `Idempotency-Key` is over 255 bytes.
const KEY_INVALID: ErrorCode = ErrorCode::new(Kind::Malformed, "IDEMPOTENCY_KEY_INVALID");
/// Passing over another spelling would do the work twice.
const KEY_MEMBERS: [&str; 3] = ["idempotency_key", "idempotencyKey", "Idempotency-Key"];
const LONGEST_KEY: usize = 255;

/// One use of a key.
#[derive(Debug, Clone)]
pub struct Ticket {
    pub scope: String,
    pub request: String,
}

impl Ticket {
    pub(super) fn of(cx: &Cx, repeat: Repeat, caller: &str) -> Result<Option<Self>> {
        if repeat == Repeat::Unkeyed || cx.request().method() == http::Method::GET {
            return Ok(None);
        }
        let body = parse_json(cx).ok();
        let in_body = body.as_ref().filter(|_| repeat == Repeat::KeyInBodyToo);
        let in_body = in_body.and_then(|body| KEY_MEMBERS.iter().find_map(|name| body.get(name)?.as_str()));
        // The standard form is a quoted string, and most clients send it bare.
        let key = cx.header("idempotency-key").or(in_body).map(|key| key.trim().trim_matches('"'));
        let key = match key.filter(|key| !key.is_empty()) {
            None if repeat == Repeat::KeyRequired => {
                return Err(KEY_REQUIRED.because("Send an Idempotency-Key header, such as a new UUID.").into());
            }
            None => return Ok(None),
            Some(key) if key.len() > LONGEST_KEY => {
                return Err(KEY_INVALID.because(format!("An Idempotency-Key has at most {LONGEST_KEY} bytes.")).into());
            }
            Some(key) => key,
        };

        // Spacing, the order of members and where the key was put do not make another request.
        // Nor does a password, which could otherwise be guessed quickly from the stored hash.
        let content = body.clone().map(|mut body| {
            if let Some(members) = body.as_object_mut() {
                members.retain(|name, _| name != "password" && !KEY_MEMBERS.contains(&name.as_str()));
            }
            body.to_string().into_bytes()
        });
        let uri = cx.request().uri();
        let target =
            format!("{}\n{}\n", uri.query().unwrap_or_default(), cx.header("x-organization-id").unwrap_or_default());
        let request = [target.as_bytes(), content.as_deref().unwrap_or(cx.body())].concat();
        Ok(Some(Self {
            scope: crypto::sha256(format!("{caller}\n{} {}\n{key}", cx.request().method(), uri.path())),
            request: HEXLOWER.encode(&crypto::hmac_sha256(key.as_bytes(), &request)),
        }))
    }

    /// The first reply, if this key has been used.
    pub(super) async fn replay(&self, cx: &Cx) -> Result<Option<Response>> {
        let Some(record) = cx.store().get::<Replay>(keys::replay(&self.scope)).await? else { return Ok(None) };
        if record.request != self.request {
            return Err(CONFLICT.because("This Idempotency-Key was used for a different request.").into());
        }
        let body = match record.value.reply {
            StoredReply::Plain(body) => body,
            StoredReply::Sealed(body) => unpacked(cx.open(&body).await?.expose_secret())?,
            StoredReply::Running => {
                return Err(IN_PROGRESS
                    .because("The first request with this Idempotency-Key is still running.")
                    .into());
            }
        };
        let mut response = json_response(200, body);
        response.headers_mut().insert("idempotent-replayed", HeaderValue::from_static("true"));
        Ok(Some(response))
    }

    pub fn record(&self, tx: &Tx, reply: StoredReply) -> Replay {
        let about = tx.business().map(|id| id.to_string());
        Replay { scope: self.scope.clone(), request: self.request.clone(), reply, expires_at: tx.now + KEPT, about }
    }
}

/// A long reply is deflated before it is sealed, as sealing adds a third and an item holds 400 KB.
fn packed(body: String) -> String {
    match body.len() {
        ..200_000 => body,
        _ => BASE64.encode(&miniz_oxide::deflate::compress_to_vec(body.as_bytes(), 6)),
    }
}

fn unpacked(stored: &str) -> Result<String> {
    if stored.starts_with('{') {
        return Ok(stored.to_owned());
    }
    let deflated = BASE64.decode(stored.as_bytes()).map_err(Error::internal)?;
    let body = miniz_oxide::inflate::decompress_to_vec(&deflated).map_err(Error::internal)?;
    String::from_utf8(body).map_err(Error::internal)
}

/// The body that a replay sends for this data.
pub fn replayed_body(data: &impl Serialize) -> Result<String> {
    envelope(data)
}

impl Cx {
    /// This request's key, for work of several transactions that keeps its own record.
    pub fn ticket(&self) -> Option<Ticket> {
        self.ticket_slot().clone()
    }

    /// Commits a change together with its reply.
    pub async fn commit<T: Serialize>(&self, tx: Tx, data: T) -> Reply<T> {
        self.commit_body(tx, envelope(&data)?, false).await?;
        Ok(Answer::new(data))
    }

    /// The same for a reply that holds a link or a token, which is stored sealed. Needs `Secret(LinkKeys)`.
    pub async fn commit_sealed<T: Serialize>(&self, tx: Tx, data: T) -> Reply<T> {
        self.commit_body(tx, envelope(&data)?, true).await?;
        Ok(Answer::new(data))
    }

    /// The same for a reply that holds something never to be stored. A replay sends `replayed` instead.
    pub async fn commit_once<T: Serialize>(&self, tx: Tx, data: T, replayed: T) -> Reply<T> {
        self.commit_body(tx, envelope(&replayed)?, false).await?;
        Ok(Answer::new(data))
    }

    async fn commit_body(&self, mut tx: Tx, body: String, sealed: bool) -> Result<()> {
        if let Some(ticket) = self.ticket() {
            let in_path = || self.parameters().find_map(|(_, value)| id::parse(&value).ok());
            let about = tx.business().or_else(|| named_in(&body)).or_else(in_path).or_else(|| tx.bears_on("user"));
            let reply = match sealed {
                true => StoredReply::Sealed(self.seal(Secret::LinkKeys, &packed(body)).await?),
                false => StoredReply::Plain(body),
            };
            tx.create(&Replay { about: about.map(|id| id.to_string()), ..ticket.record(&tx, reply) });
        }
        self.store().commit(tx).await
    }
}
