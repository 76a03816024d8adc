//! The answer to a request that no route takes. API Gateway's own would lack the error envelope.

use futures::{FutureExt, future::BoxFuture};
use http::header;
use lambda_http::Request;

use super::{Cx, PREFIX, Response, route::answer};
use crate::{
    App,
    domain::refusal::{ErrorCode, Kind, Refusal},
};

/// API Gateway picks this route only when no other fits.
pub const ANY_PATH: &str = "/{path+}";
/// Not `ANY`, which would also take the preflight requests that API Gateway answers for CORS.
pub const METHODS: &[&str] = &["GET", "POST", "PUT", "PATCH", "DELETE"];

/// The path takes other methods, which `Allow` lists.
const METHOD_NOT_ALLOWED: ErrorCode = ErrorCode::new(Kind::MethodNotAllowed, "METHOD_NOT_ALLOWED");

pub(super) fn takes_only(methods: &str) -> Refusal {
    METHOD_NOT_ALLOWED.because(format!("This path takes {methods}."))
}

/// `routes` has a line for each, such as `GET /companies/{id}`.
pub fn refuse(app: App, request: Request, routes: &str) -> BoxFuture<'static, Response> {
    let path = request.uri().path();
    let allowed = methods_at(path.strip_prefix(PREFIX).unwrap_or(path), routes).join(", ");
    let refusal = if allowed.is_empty() { Refusal::not_found("route") } else { takes_only(&allowed) };
    let response = answer(Cx::new(app, request, ANY_PATH), Box::pin(async { Err(refusal.into()) }));
    Box::pin(response.map(move |mut response| {
        if let Some(allowed) = allowed.parse().ok().filter(|_| !allowed.is_empty()) {
            response.headers_mut().insert(header::ALLOW, allowed);
        }
        response
    }))
}

fn methods_at(path: &str, routes: &str) -> Vec<&'static str> {
    let fits = |pattern: &str| {
        let same = |(wanted, part): (&str, &str)| wanted == part || (wanted.starts_with('{') && !part.is_empty());
        pattern.split('/').count() == path.split('/').count() && pattern.split('/').zip(path.split('/')).all(same)
    };
    let is_routed = |method: &&str| {
        routes.lines().any(|line| line.split_once(' ').is_some_and(|(its, pattern)| its == *method && fits(pattern)))
    };
    METHODS.iter().copied().filter(is_routed).collect()
}
