//! The AWS services that the functions call, behind one loopback port.
//!
//! A function signs with its own name as the access key. The front uses it to enforce that function's policy, to
//! record the call and to inject faults. Any other key is an operator's, and passes straight through.

mod call;
pub mod dynamodb;
pub mod faults;
mod log;
mod s3;
mod secrets;
pub mod ses;
pub mod sqs;
mod versions;

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use bytes::Bytes;
use http::{Method, Request, Response, StatusCode, header};
use http_body_util::{BodyExt, Full, Limited};
use hyper::body::Incoming;
use serde_json::Value;
use shared::Clock;
use tokio::net::TcpListener;
use tokio::sync::watch;

use crate::loopback;
use crate::template::{Access, Place, Policy, REGION, Stack};
pub use call::{Call, Refusal, Reply, Service};
use faults::{Faults, Kind};
pub use log::Grant;

/// The key of whoever is not a function: the runner itself, operator commands, SAM's containers.
pub const OPERATOR: &str = "local";
const LARGEST_OBJECT: usize = 256 << 20;
/// How many calls and sent messages are remembered.
const HISTORY: usize = 50_000;

pub struct Services {
    pub table: dynamodb::Table,
    pub queues: sqs::Queues,
    pub mailbox: ses::Mailbox,
    pub secrets: secrets::Secrets,
    pub faults: Faults,
    pub calls: log::CallLog,
    /// Counts whatever may give a worker something to do.
    pub activity: watch::Sender<u64>,
    pub place: Place,
    bucket: s3::Bucket,
    policies: HashMap<String, Policy>,
    signing_key: String,
}

impl Services {
    /// `secrets` are values to store, by logical id.
    pub async fn open(
        stack: &Stack,
        folder: &Path,
        dynamodb: Option<&str>,
        secrets: BTreeMap<String, String>,
        clock: Clock,
    ) -> Result<Self> {
        let policies: HashMap<_, _> = stack.functions.iter().map(|f| (f.name.clone(), f.policy.clone())).collect();
        let signing_key = crate::random::text(40);
        let signers = policies.keys().map(String::as_str).chain([OPERATOR]);
        Ok(Self {
            table: dynamodb::Table::open(stack, folder, dynamodb).await?,
            bucket: s3::Bucket::open(&folder.join("files"), &stack.place.bucket, signers, &signing_key)?,
            queues: sqs::Queues::open(&folder.join("queues"), &stack.queues, clock.clone())?,
            mailbox: ses::Mailbox::open(&folder.join("mail"), clock)?,
            secrets: secrets::Secrets::open(&folder.join("secrets.json"), &stack.secrets, secrets)?,
            faults: Faults::default(),
            calls: log::CallLog::default(),
            activity: watch::Sender::new(0),
            place: stack.place.clone(),
            policies,
            signing_key,
        })
    }

    /// The variables that point an AWS SDK here, signing as `caller`.
    pub fn environment(&self, caller: &str) -> HashMap<String, String> {
        client_variables(&self.place.services, caller, &self.signing_key)
    }

    pub fn wake_workers(&self) {
        self.activity.send_modify(|count| *count += 1);
    }

    pub async fn serve(self: Arc<Self>, listener: TcpListener) {
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            stream.set_nodelay(true).ok();
            let services = self.clone();
            let answer = hyper::service::service_fn(move |request| services.clone().answer(request));
            let stream = hyper_util::rt::TokioIo::new(stream);
            tokio::spawn(hyper::server::conn::http1::Builder::new().serve_connection(stream, answer));
        }
    }

    /// An error closes the connection without a reply.
    async fn answer(self: Arc<Self>, request: Request<Incoming>) -> Result<Response<Full<Bytes>>> {
        let (head, body) = request.into_parts();
        let body = Limited::new(body, LARGEST_OBJECT).collect().await.ok().context("the body was cut short")?;
        let request = Request::from_parts(head, body.to_bytes());
        let (caller, service) = call::signer(&request);

        // Web pages have business with the bucket alone, and only through a signed URL.
        let from_page = request.headers().contains_key(header::ORIGIN);
        if service != Service::S3 && (from_page || !loopback::names_this_machine(request.headers())) {
            return Ok(Refusal::denied("Web pages may not call this service").reply(service).map(Full::new));
        }
        let mut reply = match *request.method() {
            Method::OPTIONS => Reply::default(),
            _ => self.attend(caller, service, &request).await?,
        };
        if service == Service::S3 {
            s3::allow_pages(request.headers(), reply.headers_mut());
        }
        Ok(reply.map(Full::new))
    }

    async fn attend(&self, caller: String, service: Service, request: &Request<Bytes>) -> Result<Reply> {
        let input: Value = match service {
            Service::S3 => Value::Null,
            _ => serde_json::from_slice(request.body()).unwrap_or_default(),
        };
        let mut call = Call::new(caller, service, request);
        match service {
            Service::DynamoDb => dynamodb::describe(&mut call, &input),
            Service::S3 => s3::describe(&mut call, request),
            Service::Sqs => sqs::describe(&mut call, &input),
            Service::Ses => ses::describe(&mut call, &input),
            Service::Secrets => secrets::describe(&mut call, &input),
        }
        let Some(policy) = self.policies.get(&call.function) else {
            return Ok(self.perform(&mut call, request, input).await);
        };

        let mut reply = None;
        if let Some(Access { action, resource, .. }) = call.access.iter().find(|access| !policy.allows(access)) {
            tracing::error!(function = call.function, action, resource, "policy_denied");
            let message = format!("The role of {} does not allow {action} on {resource}", call.function);
            reply = Some(Refusal::denied(message).reply(service));
            call.denied = true;
        } else {
            call.fault = self.faults.take(&call);
            match call.fault {
                None => reply = Some(self.perform(&mut call, request, input).await),
                Some(Kind::ReplyLost) => drop(self.perform(&mut call, request, input).await),
                Some(kind) => reply = kind.refusal(&call).map(|refusal| refusal.reply(service)),
            }
        }
        // S3 tells only a role that may list the bucket that an object is missing.
        let listing = Access::new("s3:ListBucket", format!("arn:aws:s3:::{}", self.place.bucket));
        let missing = reply.as_ref().is_some_and(|reply| reply.status() == StatusCode::NOT_FOUND);
        if service == Service::S3 && missing && !policy.allows(&listing) {
            reply = Some(Refusal::denied("Access Denied").reply(service));
        }
        call.status = reply.as_ref().map(|reply| reply.status().as_u16());
        let silent = call.fault == Some(Kind::Timeout);
        let grant = |access: &Access| {
            let statement = policy.granting(access)?.to_owned();
            let (function, action, kinds) = (call.function.clone(), access.action.clone(), call.kinds.clone());
            Some(Grant { function, statement, action, kinds })
        };
        self.calls.add(call.clone(), call.access.iter().filter_map(grant));
        if silent {
            tokio::time::sleep(Duration::from_secs(60)).await;
        }
        reply.context("the reply is withheld")
    }

    async fn perform(&self, call: &mut Call, request: &Request<Bytes>, input: Value) -> Reply {
        let outcome = match call.service {
            Service::DynamoDb => self.table.forward(call, input).await,
            Service::S3 => self.bucket.forward(request).await,
            Service::Sqs => self.queues.perform(&call.operation, &input).map(call::json_reply),
            Service::Ses => self.mailbox.perform(&call.operation, &input).map(call::json_reply),
            Service::Secrets => self.secrets.perform(&call.operation, &input).map(call::json_reply),
        };
        if call.items_written > 0 || call.service == Service::Sqs {
            self.wake_workers();
        }
        outcome.unwrap_or_else(|refusal| refusal.reply(call.service))
    }
}

/// The variables that point an AWS SDK at the services on `url`. Only S3 checks the secret.
pub fn client_variables(url: &str, caller: &str, secret: &str) -> HashMap<String, String> {
    let endpoints = ["DYNAMODB", "S3", "SQS", "SESV2", "SECRETS_MANAGER"];
    let rest = [
        ("AWS_REGION", REGION),
        ("AWS_ACCESS_KEY_ID", caller),
        ("AWS_SECRET_ACCESS_KEY", secret),
        ("AWS_EC2_METADATA_DISABLED", "true"),
    ];
    let endpoints = endpoints.map(|name| (format!("AWS_ENDPOINT_URL_{name}"), url.to_owned()));
    endpoints.into_iter().chain(rest.map(|(name, value)| (name.to_owned(), value.to_owned()))).collect()
}

fn remember<T>(history: &mut VecDeque<T>, entry: T) {
    if history.len() == HISTORY {
        history.pop_front();
    }
    history.push_back(entry);
}
