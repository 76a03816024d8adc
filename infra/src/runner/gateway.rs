//! API Gateway's part: picks the route, and turns HTTP into payload format 2.0 and back.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use axum::Json;
use axum::body::{Body, HttpBody};
use axum::extract::{ConnectInfo, Request, State};
use axum::response::{IntoResponse, Response};
use data_encoding::BASE64;
use futures::StreamExt;
use http::{HeaderMap, HeaderValue, StatusCode, header};
use percent_encoding::percent_decode_str;
use serde_json::{Map, Value, json};
use tower_http::cors::CorsLayer;

use super::invoker::Invoker;
use crate::loopback;
use crate::template::{ACCOUNT, list, text};

/// More than any function accepts, so a body cut here is still refused for its size.
const KEPT_BODY: usize = 1 << 20;

pub struct Route {
    pub method: String,
    pub path: String,
    pub function: Arc<Invoker>,
}

pub struct Gateway {
    routes: Vec<Route>,
    domain: String,
}

impl Gateway {
    pub fn new(mut routes: Vec<Route>, domain: String) -> Arc<Self> {
        // A greedy route comes last. Among the rest a literal segment wins over a parameter, from the left.
        routes.sort_by_cached_key(|Route { path, .. }| {
            (path.ends_with("+}"), path.split('/').map(|part| part.starts_with('{')).collect::<Vec<_>>())
        });
        Arc::new(Self { routes, domain })
    }
}

pub async fn handle(
    State(gateway): State<Arc<Gateway>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    request: Request,
) -> Response {
    let (head, body) = request.into_parts();
    let Some(body) = read(body).await else {
        return failure(StatusCode::BAD_REQUEST, "BAD_REQUEST", "The request body was cut short.");
    };
    let path = head.uri.path();
    let mut routes = gateway.routes.iter().filter(|route| route.method == head.method.as_str());
    let Some((route, parameters)) = routes.find_map(|route| Some((route, parameters(&route.path, path)?))) else {
        return failure(StatusCode::NOT_FOUND, "NOT_FOUND", "There is no such route.");
    };

    let mut event = payload(&head.headers, &body, is_text(&head.headers));
    let key = format!("{} {}", route.method, route.path);
    event["headers"]["host"] = gateway.domain.as_str().into();
    event["headers"]["x-forwarded-proto"] = "http".into();
    event["version"] = "2.0".into();
    event["routeKey"] = key.as_str().into();
    event["rawPath"] = path.into();
    event["rawQueryString"] = head.uri.query().unwrap_or_default().into();
    event["pathParameters"] = parameters.into();
    event["requestContext"] = json!({
        "accountId": ACCOUNT,
        "apiId": "local",
        "domainName": gateway.domain,
        "requestId": crate::random::text(20),
        "routeKey": key,
        "stage": "$default",
        "timeEpoch": chrono::Utc::now().timestamp_millis(),
        "http": {
            "method": route.method,
            "path": path,
            "protocol": "HTTP/1.1",
            "sourceIp": peer.ip().to_string(),
            "userAgent": text(&event["headers"]["user-agent"]),
        },
    });
    route.function.invoke(event).await.and_then(|result| response_of(&result)).unwrap_or_else(|_| {
        failure(StatusCode::INTERNAL_SERVER_ERROR, "INTERNAL", "The function failed. The runner's log says why.")
    })
}

/// Passes a request to the API that SAM serves at `endpoint`.
pub async fn pass_on(State((client, endpoint)): State<(loopback::Client, String)>, request: Request) -> Response {
    let (mut head, body) = request.into_parts();
    let send = async {
        head.uri = format!("{}{}", endpoint.trim_end_matches('/'), head.uri.path_and_query()?).parse().ok()?;
        head.headers.remove(header::CONTENT_LENGTH);
        head.headers.remove(header::TRANSFER_ENCODING);
        client.send(http::Request::from_parts(head, read(body).await?.into())).await.ok()
    };
    match send.await {
        Some(reply) => reply.map(Body::from),
        None => failure(StatusCode::BAD_GATEWAY, "UNAVAILABLE", "SAM does not answer. It may still be starting."),
    }
}

/// Reads a body, or just enough of a huge one to have it refused.
async fn read(body: Body) -> Option<Vec<u8>> {
    let announced_too_large = body.size_hint().lower() > KEPT_BODY as u64;
    let mut kept = if announced_too_large { vec![b' '; KEPT_BODY] } else { Vec::new() };
    let mut chunks = body.into_data_stream();
    while kept.len() < KEPT_BODY {
        match chunks.next().await {
            Some(chunk) => kept.extend_from_slice(&chunk.ok()?),
            None => return Some(kept),
        }
    }
    // Closing with the rest unread would reset the connection before the caller saw the refusal.
    let drain = async move { while let Some(Ok(_)) = chunks.next().await {} };
    tokio::spawn(tokio::time::timeout(Duration::from_secs(30), drain));
    Some(kept)
}

fn parameters(pattern: &str, path: &str) -> Option<Map<String, Value>> {
    let (mut found, mut parts) = (Map::new(), path.split('/'));
    for wanted in pattern.split('/') {
        let part = parts.next()?;
        match wanted.strip_prefix('{').and_then(|name| name.strip_suffix('}')) {
            Some(name) if name.ends_with('+') => {
                let rest = [part].into_iter().chain(parts.by_ref()).collect::<Vec<_>>().join("/");
                found.insert(name.trim_end_matches('+').to_owned(), rest.into());
            }
            Some(name) if !part.is_empty() => {
                found.insert(name.to_owned(), percent_decode_str(part).decode_utf8_lossy().into());
            }
            _ if wanted == part => {}
            _ => return None,
        }
    }
    parts.next().is_none().then_some(found)
}

/// API Gateway goes by a request's content type alone, and never by its bytes or its charset.
fn is_text(headers: &HeaderMap) -> bool {
    let kind = headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok()).unwrap_or_default();
    let kind = kind.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
    kind.starts_with("text/") || ["application/json", "application/xml", "application/javascript"].contains(&&*kind)
}

/// The headers, cookies and body of a request or a reply, as the payload format carries them. In a body that goes
/// `as_text`, bytes that are not UTF-8 become U+FFFD.
pub fn payload(headers: &HeaderMap, body: &[u8], as_text: bool) -> Value {
    let (mut joined, mut cookies) = (Map::new(), Vec::new());
    for name in headers.keys() {
        let values: Vec<_> =
            headers.get_all(name).iter().map(|value| String::from_utf8_lossy(value.as_bytes())).collect();
        match *name {
            header::COOKIE => cookies.extend(values.iter().flat_map(|v| v.split(';')).map(|c| c.trim().to_owned())),
            header::SET_COOKIE => cookies.extend(values.iter().map(|cookie| cookie.to_string())),
            _ => drop(joined.insert(name.to_string(), values.join(",").into())),
        }
    }
    let mut payload = json!({"headers": joined, "isBase64Encoded": !as_text && !body.is_empty()});
    if !cookies.is_empty() {
        payload["cookies"] = cookies.into();
    }
    if !body.is_empty() {
        payload["body"] = if as_text { String::from_utf8_lossy(body).into() } else { BASE64.encode(body).into() };
    }
    payload
}

fn response_of(result: &Value) -> Result<Response> {
    let mut response = Response::builder().status(result["statusCode"].as_u64().context("no status")? as u16);
    for (name, value) in result["headers"].as_object().into_iter().flatten() {
        response = response.header(name, text(value));
    }
    for cookie in list(&result["cookies"]) {
        response = response.header(header::SET_COOKIE, text(cookie));
    }
    let body = text(&result["body"]).into_bytes();
    let body = if result["isBase64Encoded"] == true { BASE64.decode(&body)? } else { body };
    Ok(response.body(body.into())?)
}

/// The API's error envelope, for what the runner refuses itself.
pub fn failure(status: StatusCode, code: &str, message: &str) -> Response {
    let error = json!({"code": code, "message": message, "fields": {}, "request_id": crate::random::text(20)});
    (status, Json(json!({"error": error}))).into_response()
}

/// The template's `CorsConfiguration`.
pub fn cors(configuration: &Value) -> Result<CorsLayer> {
    fn parsed<T: std::str::FromStr>(values: &Value) -> Result<Vec<T>> {
        let each = |value| text(value).parse().ok().with_context(|| format!("{value} does not fit in a header"));
        list(values).iter().map(each).collect()
    }
    let origins: Vec<HeaderValue> = parsed(&configuration["AllowOrigins"])?;
    anyhow::ensure!(!origins.iter().any(|origin| origin == "*"), "AllowedOrigins must name each origin");
    Ok(CorsLayer::new()
        .allow_origin(origins)
        .allow_methods(parsed::<http::Method>(&configuration["AllowMethods"])?)
        .allow_headers(parsed::<http::HeaderName>(&configuration["AllowHeaders"])?)
        .expose_headers(parsed::<http::HeaderName>(&configuration["ExposeHeaders"])?))
}
