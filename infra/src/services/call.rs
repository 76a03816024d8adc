//! One call to a service: who made it, what it needs and how it is answered.

use std::collections::BTreeSet;

use bytes::Bytes;
use http::{HeaderValue, Request, Response, StatusCode, header};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::faults::Kind;
use crate::template::Access;

pub type Reply = Response<Bytes>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Service {
    DynamoDb,
    S3,
    Sqs,
    #[serde(alias = "sesv2")]
    Ses,
    #[serde(rename = "secretsmanager")]
    Secrets,
}

#[derive(Debug, Clone, Serialize)]
pub struct Call {
    pub function: String,
    pub service: Service,
    pub operation: String,
    pub access: Vec<Access>,
    /// The kinds of item that a transaction puts or updates, and `-` if it deletes.
    pub kinds: BTreeSet<String>,
    pub items_read: u64,
    pub items_written: u64,
    pub read_units: f64,
    pub write_units: f64,
    /// Absent when no reply was given.
    pub status: Option<u16>,
    pub denied: bool,
    pub fault: Option<Kind>,
    /// How many actions a transaction holds.
    #[serde(skip)]
    pub actions: usize,
}

impl Call {
    pub fn new(function: String, service: Service, request: &Request<Bytes>) -> Self {
        let target = request.headers().get("x-amz-target").and_then(|value| value.to_str().ok());
        let operation = match (service, request.uri().path()) {
            (Service::Ses, "/v2/email/outbound-emails") => "SendEmail",
            _ => target.and_then(|target| target.rsplit('.').next()).unwrap_or("Unknown"),
        };
        Self {
            function,
            service,
            operation: operation.to_owned(),
            access: Vec::new(),
            kinds: BTreeSet::new(),
            items_read: 0,
            items_written: 0,
            read_units: 0.0,
            write_units: 0.0,
            status: None,
            denied: false,
            fault: None,
            actions: 0,
        }
    }
}

/// The access key and the service in a request's signature, whether that is in a header or in the URL.
pub fn signer(request: &Request<Bytes>) -> (String, Service) {
    let header = request.headers().get(header::AUTHORIZATION).and_then(|value| value.to_str().ok());
    let in_header = header.and_then(|value| value.split_once("Credential=")).map(|(_, scope)| scope.to_owned());
    let mut query = form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
    let in_url = query.find(|(name, _)| name == "X-Amz-Credential").map(|(_, scope)| scope.into_owned());
    let scope = in_url.or(in_header).unwrap_or_default();
    let mut parts = scope.split('/');
    let key = parts.next().unwrap_or_default().to_owned();
    let service = match parts.nth(2) {
        Some("dynamodb") => Service::DynamoDb,
        Some("sqs") => Service::Sqs,
        Some("ses") => Service::Ses,
        Some("secretsmanager") => Service::Secrets,
        _ => Service::S3,
    };
    (key, service)
}

pub fn json_reply(body: Value) -> Reply {
    let mut reply = Reply::new(body.to_string().into());
    reply.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static("application/x-amz-json-1.0"));
    reply
}

/// An error, in whichever form its service gives.
#[derive(Debug)]
pub struct Refusal {
    pub status: StatusCode,
    pub code: &'static str,
    pub message: String,
    /// The `CancellationReasons` of a transaction.
    pub reasons: Vec<Value>,
}

impl Refusal {
    pub fn new(status: StatusCode, code: &'static str, message: impl Into<String>) -> Self {
        Self { status, code, message: message.into(), reasons: Vec::new() }
    }

    pub fn bad_request(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, code, message)
    }

    pub fn denied(message: impl Into<String>) -> Self {
        Self::new(StatusCode::FORBIDDEN, "AccessDenied", message)
    }

    pub fn unknown(operation: &str) -> Self {
        Self::bad_request("UnknownOperationException", format!("The local runner does not serve {operation}"))
    }

    pub fn reply(self, service: Service) -> Reply {
        let Self { status, code, message, reasons } = self;
        let mut reply = if service == Service::S3 {
            let message = message.replace('&', "&amp;").replace('<', "&lt;");
            let mut reply =
                Reply::new(format!("<Error><Code>{code}</Code><Message>{message}</Message></Error>").into());
            reply.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static("application/xml"));
            reply
        } else {
            let code = if code == "AccessDenied" { "AccessDeniedException" } else { code };
            let mut body = json!({"__type": code, "message": message});
            if !reasons.is_empty() {
                body["CancellationReasons"] = reasons.into();
            }
            let mut reply = json_reply(body);
            reply.headers_mut().insert("x-amzn-errortype", HeaderValue::from_static(code));
            reply
        };
        *reply.status_mut() = status;
        reply
    }
}

impl From<anyhow::Error> for Refusal {
    fn from(error: anyhow::Error) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, "InternalServerError", format!("{error:#}"))
    }
}
