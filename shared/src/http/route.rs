//! The path of a request: size, caller, replay, input, handler, and again if it loses a race.

use std::time::Instant;

use futures::future::BoxFuture;
use http::HeaderValue;
use lambda_http::Request;
use schemars::SchemaGenerator;
use tracing::Instrument;

use super::{Cx, Extract, Respond, Response, failure, idempotency::Ticket, openapi::Inputs, unrouted};
use crate::{App, Error, Result, domain::refusal::ErrorCode, function::Need, store::retry};

pub const PREFIX: &str = "/api/v1";
pub const LARGEST_BODY: usize = 256 * 1024;

crate::choice! {
    /// The credentials that a route asks for. The OpenAPI document gives it as `x-access`.
    pub enum Access {
        Anyone = "anyone",
        SignedIn = "signed_in",
        /// Signed in, or the session of a hosted link.
        Applicant = "applicant",
        /// The session of a hosted link.
        Link = "link",
        /// Signed in, and a member of the organization in the path or in `X-Organization-Id`.
        Member = "member",
        /// Signed in as staff, with the platform token.
        Staff = "staff",
        Admin = "admin",
        /// One of the host platform's servers, with an API key.
        Host = "host",
    }
}

/// Who calls. Every handler names one, so none runs without the check.
pub trait Caller: Sized + Send + 'static {
    const ACCESS: Access;
    /// What the check itself needs of the function's role.
    const NEEDS: &'static [Need];

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>>;

    /// Whose idempotency keys these are.
    fn scope(&self) -> String;
}

/// A visitor, signed in or not.
pub struct Anyone;

impl Caller for Anyone {
    const ACCESS: Access = Access::Anyone;
    const NEEDS: &'static [Need] = &[];

    fn identify(_: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async { Ok(Self) })
    }

    fn scope(&self) -> String {
        "anyone".to_owned()
    }
}

/// How a write treats `Idempotency-Key`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Repeat {
    KeyHonoured,
    KeyRequired,
    /// Honoured, from the header or from the body's `idempotency_key`.
    KeyInBodyToo,
    /// Ignored: for signing in and for webhooks, which change no business state or have their own ids.
    Unkeyed,
}

/// One method of a route, as it is declared.
#[derive(Debug, Clone, Copy)]
pub struct Endpoint {
    pub method: &'static str,
    pub statuses: &'static [u16],
    pub repeat: Repeat,
}

pub trait Handler<Arguments>: Copy + Send + 'static {
    type Caller: Caller;
    type Output: Respond;

    fn run(self, cx: Cx, endpoint: Endpoint) -> BoxFuture<'static, Result<Response>>;
    fn describe(inputs: &mut Inputs, schemas: &mut SchemaGenerator);
}

macro_rules! handlers_of {
    ($(($($input:ident),*))+) => {$(
        impl<Call, Work, Who, Output, $($input),*> Handler<(Who, $($input),*)> for Call
        where
            Call: Fn(Cx, Who, $($input),*) -> Work + Copy + Send + 'static,
            Work: Future<Output = Result<Output>> + Send,
            Who: Caller,
            Output: Respond,
            $($input: Extract + Send),*
        {
            type Caller = Who;
            type Output = Output;

            fn run(self, cx: Cx, endpoint: Endpoint) -> BoxFuture<'static, Result<Response>> {
                Box::pin(async move {
                    check_size(&cx, None$(.or($input::IF_TOO_LARGE))*)?;
                    let caller = Who::identify(&cx).await?;
                    if let Some(replay) = check_key(&cx, endpoint.repeat, caller.scope()).await? {
                        return Ok(replay);
                    }
                    let work = self(cx.clone(), caller, $($input::extract(&cx, Who::ACCESS)?),*);
                    work.await?.respond(endpoint.statuses[0])
                })
            }

            fn describe(_inputs: &mut Inputs, _schemas: &mut SchemaGenerator) {
                $($input::describe(_inputs, _schemas);)*
            }
        }
    )+};
}

handlers_of!(()(A)(A, B)(A, B, C));

fn check_size(cx: &Cx, advice: Option<&str>) -> Result<()> {
    if cx.body().len() <= LARGEST_BODY {
        return Ok(());
    }
    let (limit, advice) = (LARGEST_BODY / 1024, advice.unwrap_or("Files are uploaded by URL."));
    Err(ErrorCode::PAYLOAD_TOO_LARGE.because(format!("A request body may have at most {limit} KB. {advice}")).into())
}

fn check_key(cx: &Cx, repeat: Repeat, caller: String) -> BoxFuture<'_, Result<Option<Response>>> {
    Box::pin(async move {
        let Some(ticket) = Ticket::of(cx, repeat, &caller)? else { return Ok(None) };
        let replay = ticket.replay(cx).await?;
        *cx.ticket_slot() = Some(ticket);
        Ok(replay)
    })
}

type Method = (&'static str, fn(Cx) -> BoxFuture<'static, Result<Response>>);

/// Answers one request, whatever happens.
pub fn dispatch(
    app: App,
    request: Request,
    route: &'static str,
    methods: &'static [Method],
) -> BoxFuture<'static, Response> {
    let cx = Cx::new(app, request, route);
    answer(cx.clone(), Box::pin(async move { run(&cx, methods).await }))
}

/// Gives the outcome of `work` its envelope, its request id and its line in the log.
pub(super) fn answer(cx: Cx, work: BoxFuture<'static, Result<Response>>) -> BoxFuture<'static, Response> {
    let id = cx.gateway().and_then(|context| context.request_id.clone());
    let id = id.unwrap_or_else(|| ulid::Ulid::generate().to_string());
    // The route is logged and never the path, which can hold a token.
    let span = tracing::info_span!("request", request_id = id, method = %cx.request().method(), route = cx.route());
    let answer = async move {
        let started = Instant::now();
        let outcome = work.await;
        let code = match &outcome {
            Err(Error::Refused(refusal)) => Some(refusal.code.name),
            _ => None,
        };
        let mut response = outcome.unwrap_or_else(|error| failure(error, &id));
        if let Ok(id) = HeaderValue::from_str(&id) {
            response.headers_mut().insert("x-request-id", id);
        }
        tracing::info!(
            status = response.status().as_u16(),
            code,
            ms = started.elapsed().as_millis() as u64,
            "answered"
        );
        response
    };
    Box::pin(answer.instrument(span))
}

async fn run(cx: &Cx, methods: &[Method]) -> Result<Response> {
    let Some((_, handler)) = methods.iter().find(|(method, _)| cx.request().method() == method) else {
        let allowed: Vec<_> = methods.iter().map(|(method, _)| *method).collect();
        return Err(unrouted::takes_only(&allowed.join(", ")).into());
    };
    if is_foreign_form(cx) {
        return Err(ErrorCode::FORBIDDEN
            .because("Another site's page must send Content-Type: application/json.")
            .into());
    }
    let outcome = retry(|| handler(cx.clone())).await;
    // A twin with the same key may have committed after the key was looked up. Then what refused this request is its
    // own effect, and the right answer is the twin's.
    if let (Err(Error::Refused(_)), Some(ticket)) = (&outcome, cx.ticket())
        && let Some(replay) = ticket.replay(cx).await?
    {
        return Ok(replay);
    }
    outcome
}

/// Any site can post a form here without asking CORS, and could so sign a visitor in to an account that is not theirs.
fn is_foreign_form(cx: &Cx) -> bool {
    let is_json =
        cx.header("content-type").is_some_and(|kind| kind.to_ascii_lowercase().starts_with("application/json"));
    let is_foreign = matches!(cx.header("sec-fetch-site"), Some("cross-site" | "same-site"));
    is_foreign && cx.request().method() != http::Method::GET && !is_json && cx.header("authorization").is_none()
}

/// Declares the function of one path.
///
/// ```text
/// route! {
///     name: "signup", path: "/signup", size: Standard, needs: [Put, Count, Secret(LinkKeys)];
///     POST create -> [201] KeyRequired, "Apply without an account";
/// }
/// ```
///
/// Each method names its handler, its success statuses (the first is the default), optionally a [`Repeat`], and its
/// summary. What the handler's [`Caller`] needs is added to `needs`.
#[macro_export]
macro_rules! route {
    (
        name: $name:literal, path: $path:literal, size: $size:ident, needs: [$($need:expr),* $(,)?];
        $($method:ident $handler:ident -> [$($status:literal),+] $($repeat:ident)?, $summary:literal;)+
    ) => {
        const HANDLER: $crate::function::HttpHandler = |app, request| {
            $crate::http::dispatch(app, request, $path, &[$((stringify!($method), |cx| {
                $crate::http::Handler::run($handler, cx, $crate::route!(@endpoint $method [$($status),+] $($repeat)?))
            })),+])
        };

        pub fn main() {
            $crate::lambda::serve_http(HANDLER);
        }

        pub fn function() -> $crate::function::Function {
            let operations = ::std::vec![$($crate::http::openapi::Operation::new(
                $handler,
                $crate::route!(@endpoint $method [$($status),+] $($repeat)?),
                $summary,
            )),+];
            $crate::function::Function {
                name: $name,
                module: module_path!(),
                trigger: $crate::function::Trigger::Http { path: $path, methods: &[$(stringify!($method)),+] },
                needs: $crate::http::openapi::all_needs($crate::needs![$($need),*], &operations),
                size: $crate::function::Size::$size,
                handler: $crate::function::Handler::Http(HANDLER),
                operations,
            }
        }
    };
    (@endpoint $method:ident $statuses:tt) => { $crate::route!(@endpoint $method $statuses KeyHonoured) };
    (@endpoint $method:ident $statuses:tt $repeat:ident) => {
        $crate::http::Endpoint { method: stringify!($method), statuses: &$statuses, repeat: $crate::http::Repeat::$repeat }
    };
}
