//! What a handler returns, and the envelopes that it is sent in.

use std::collections::BTreeMap;

use http::{HeaderValue, StatusCode, header};
use lambda_http::Body;
use schemars::{JsonSchema, SchemaGenerator};
use serde::Serialize;
use serde_json::{Value, json};

use super::idempotency::IN_PROGRESS;
use crate::{
    Error, Result,
    domain::refusal::{ErrorCode, Kind, Refusal},
    files,
    store::listing::{Cursor, Slice, Window},
};

pub type Response = http::Response<Body>;
pub type Reply<T> = Result<Answer<T>>;
pub type Listing<T, M = PageMeta> = Result<Page<T, M>>;

pub trait Respond {
    /// `status` is the first that the route declares.
    fn respond(self, status: u16) -> Result<Response>;
    /// The media type and its schema.
    fn describe(schemas: &mut SchemaGenerator) -> (&'static str, Value);
}

/// `{"data": …}`.
pub struct Answer<T> {
    pub data: T,
    status: Option<u16>,
    headers: Vec<(&'static str, String)>,
}

impl<T> Answer<T> {
    pub fn new(data: T) -> Self {
        Self { data, status: None, headers: Vec::new() }
    }

    /// Another of the statuses that the route declares.
    pub fn status(self, status: u16) -> Self {
        Self { status: Some(status), ..self }
    }

    pub fn header(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.headers.push((name, value.into()));
        self
    }
}

pub(super) fn envelope(data: &impl Serialize) -> Result<String> {
    Ok(format!(r#"{{"data":{}}}"#, serde_json::to_string(data)?))
}

impl<T: Serialize + JsonSchema> Respond for Answer<T> {
    fn respond(self, status: u16) -> Result<Response> {
        with_headers(json_response(self.status.unwrap_or(status), envelope(&self.data)?), self.headers)
    }

    fn describe(schemas: &mut SchemaGenerator) -> (&'static str, Value) {
        let data = schemas.subschema_for::<T>();
        ("application/json", json!({ "type": "object", "required": ["data"], "properties": { "data": data } }))
    }
}

/// The data of a reply that has nothing more to say.
#[derive(Serialize, JsonSchema)]
pub struct Done {}

/// `{"data": […], "meta": …}`.
#[derive(Serialize)]
pub struct Page<T, M = PageMeta> {
    pub data: Vec<T>,
    pub meta: M,
}

#[derive(Serialize, JsonSchema)]
pub struct PageMeta {
    pub page: usize,
    pub per_page: usize,
    pub total: u64,
    /// Send this as `cursor` for the next page. Null on the last.
    pub cursor: Option<Cursor>,
}

impl<T> Page<T> {
    pub fn new(slice: Slice<T>, window: &Window, total: u64) -> Self {
        let meta = PageMeta { page: window.page, per_page: window.per_page, total, cursor: slice.next };
        Self { data: slice.entries, meta }
    }

    pub fn with_meta<M>(self, extend: impl FnOnce(PageMeta) -> M) -> Page<T, M> {
        Page { data: self.data, meta: extend(self.meta) }
    }
}

impl<T: Serialize + JsonSchema, M: Serialize + JsonSchema> Respond for Page<T, M> {
    fn respond(self, status: u16) -> Result<Response> {
        Ok(json_response(status, serde_json::to_string(&self)?))
    }

    fn describe(schemas: &mut SchemaGenerator) -> (&'static str, Value) {
        let properties = json!({ "data": schemas.subschema_for::<Vec<T>>(), "meta": schemas.subschema_for::<M>() });
        ("application/json", json!({ "type": "object", "required": ["data", "meta"], "properties": properties }))
    }
}

/// JSON without the envelope.
pub struct Bare<T>(pub T);

impl<T: Serialize + JsonSchema> Respond for Bare<T> {
    fn respond(self, status: u16) -> Result<Response> {
        Ok(json_response(status, serde_json::to_string(&self.0)?))
    }

    fn describe(schemas: &mut SchemaGenerator) -> (&'static str, Value) {
        ("application/json", schemas.subschema_for::<T>().to_value())
    }
}

/// A JSON object that is already text, without the envelope.
pub struct Serialized(pub String);

impl Respond for Serialized {
    fn respond(self, status: u16) -> Result<Response> {
        Ok(json_response(status, self.0))
    }

    fn describe(_: &mut SchemaGenerator) -> (&'static str, Value) {
        ("application/json", json!({ "type": "object" }))
    }
}

/// A small file to save. Lambda's replies end at 6 MB, so a large one goes through S3.
pub struct Attachment {
    pub name: String,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

impl Respond for Attachment {
    fn respond(self, status: u16) -> Result<Response> {
        let headers =
            vec![("content-type", self.media_type.to_owned()), ("content-disposition", files::disposition(&self.name))];
        with_headers(response(status, Body::Binary(self.bytes)), headers)
    }

    fn describe(_: &mut SchemaGenerator) -> (&'static str, Value) {
        ("*/*", json!({ "type": "string", "format": "binary" }))
    }
}

fn response(status: u16, body: Body) -> Response {
    let mut response = Response::new(body);
    *response.status_mut() = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response.headers_mut().insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}

pub(super) fn json_response(status: u16, body: String) -> Response {
    let mut response = response(status, Body::Text(body));
    response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static("application/json"));
    response
}

fn with_headers(mut response: Response, headers: Vec<(&'static str, String)>) -> Result<Response> {
    for (name, value) in headers {
        response.headers_mut().insert(name, HeaderValue::try_from(value).map_err(Error::internal)?);
    }
    Ok(response)
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Failure<'a> {
    error: FailureDetail<'a>,
}

#[derive(Serialize, JsonSchema)]
struct FailureDetail<'a> {
    code: &'a str,
    message: &'a str,
    /// For each bad field, by dotted path, its reasons as stable codes.
    fields: BTreeMap<&'a str, Vec<&'a str>>,
    /// The same reasons in English.
    details: BTreeMap<&'a str, Vec<&'a str>>,
    request_id: &'a str,
}

/// The error envelope. What went wrong inside is logged and not sent.
pub fn failure(error: Error, request_id: &str) -> Response {
    let refusal = public_side(error);
    let problems = || refusal.problems.0.iter().map(|(path, reasons)| (path.as_str(), reasons.iter()));
    let error = FailureDetail {
        code: refusal.code.name,
        message: &refusal.message,
        fields: problems().map(|(path, reasons)| (path, reasons.map(|it| it.code).collect())).collect(),
        details: problems().map(|(path, reasons)| (path, reasons.map(|it| &*it.message).collect())).collect(),
        request_id,
    };
    let mut response = json_response(status_of(refusal.code.kind), json!(Failure { error }).to_string());
    if let Some(seconds) = refusal.retry_after {
        response.headers_mut().insert(header::RETRY_AFTER, seconds.into());
    }
    if refusal.code.kind == Kind::Unauthenticated {
        response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
    }
    response
}

/// An AWS service did not answer. The change may have been made: repeat the request with the same key.
const UNAVAILABLE: ErrorCode = ErrorCode::new(Kind::Unavailable, "UNAVAILABLE");
/// A fault of Gangway's or of the deployment. Its `request_id` finds the cause in the log.
const INTERNAL: ErrorCode = ErrorCode::new(Kind::Internal, "INTERNAL");

fn public_side(error: Error) -> Refusal {
    let (code, message) = match error {
        Error::Refused(refusal) => return *refusal,
        Error::Stale => (IN_PROGRESS, "Other requests are changing the same data. Send this one again."),
        Error::Unavailable { .. } => (UNAVAILABLE, "A service that we depend on did not answer. Try again."),
        Error::Internal(_) => (INTERNAL, "Something went wrong on our side."),
    };
    tracing::error!(%error, "a request failed");
    Refusal { retry_after: (code != INTERNAL).then_some(1), ..code.because(message) }
}

pub fn status_of(kind: Kind) -> u16 {
    match kind {
        Kind::Malformed => 400,
        Kind::Unauthenticated => 401,
        Kind::Forbidden => 403,
        Kind::NotFound => 404,
        Kind::MethodNotAllowed => 405,
        Kind::Conflict => 409,
        Kind::Gone => 410,
        Kind::TooLarge => 413,
        Kind::Invalid => 422,
        Kind::Throttled => 429,
        Kind::Internal => 500,
        Kind::Upstream => 502,
        Kind::Unavailable => 503,
    }
}
