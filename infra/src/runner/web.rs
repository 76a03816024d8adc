//! CloudFront's part: the web app's files, its page addresses and the security headers.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::State;
use axum::response::{Html, IntoResponse, Response};
use http::{HeaderMap, Method, StatusCode, Uri, header};
use include_dir::{Dir, include_dir};

static BUILT: Dir = include_dir!("$OUT_DIR/web");

const NOT_BUILT: &str = "<!doctype html><html lang=en><meta charset=utf-8><title>Gangway</title>\
    <h1>The web app is not in this build</h1>\
    <p>It needs Node 20.19 or later. Install that, then run <code>cargo run</code> again.</p>\
    <p>The <a href=/api/v1/openapi.json>API</a> and the <a href=/_local/>local tools</a> work without it.</p>";

pub struct Site {
    /// A folder to serve in place of the embedded files.
    pub folder: Option<PathBuf>,
    pub headers: HeaderMap,
}

impl Site {
    fn file(&self, name: &str) -> Option<Cow<'static, [u8]>> {
        match &self.folder {
            _ if name.split(['/', '\\']).any(|part| part.is_empty() || part.starts_with('.')) => None,
            Some(folder) => std::fs::read(folder.join(name)).ok().map(Cow::Owned),
            None => BUILT.get_file(name).map(|file| Cow::Borrowed(file.contents())),
        }
    }
}

pub async fn serve(State(site): State<Arc<Site>>, method: Method, uri: Uri) -> Response {
    if method != Method::GET && method != Method::HEAD {
        return super::gateway::failure(StatusCode::NOT_FOUND, "NOT_FOUND", "The API is under /api/v1.");
    }
    // The same rule as PageRouter in template.yaml.
    let path = uri.path().trim_start_matches('/');
    let name = match path.split_once('/') {
        Some(("assets", _)) => path,
        None if path.contains('.') => path,
        _ if path.starts_with("team") => "team.html",
        _ => "index.html",
    };
    let Some(content) = site.file(name) else {
        let not_built = site.file("index.html").is_none() && name.ends_with(".html");
        return if not_built { Html(NOT_BUILT).into_response() } else { StatusCode::NOT_FOUND.into_response() };
    };
    let kind = mime_guess::from_path(name).first_or_octet_stream();
    let charset = if kind.type_() == "text" { "; charset=utf-8" } else { "" };
    let caching = if name.starts_with("assets/") { "public, max-age=31536000, immutable" } else { "no-cache" };
    ([(header::CONTENT_TYPE, format!("{kind}{charset}")), (header::CACHE_CONTROL, caching.to_owned())], content)
        .into_response()
}

pub async fn add_security_headers(State(site): State<Arc<Site>>, mut response: Response) -> Response {
    response.headers_mut().extend(site.headers.clone());
    response
}
