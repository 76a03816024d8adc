//! The pages under `/_local`, for a person with a browser.

use std::sync::Arc;

use axum::extract::{Path, State};
use axum::response::{Html, IntoResponse, Response};
use http::header;

use super::tools::{Problem, Tools};
use crate::services::ses::Mail;

/// No script runs here, whatever a mail holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src https: data:; base-uri 'none'";

const STYLE: &str = "body{font:16px/1.5 system-ui,sans-serif;max-width:52rem;margin:2rem auto;padding:0 1rem;color:#1b2430}\
    nav a{margin-right:1rem}a{color:#0b5cad}table{border-collapse:collapse;width:100%}\
    th,td{text-align:left;padding:.5rem;border-bottom:1px solid #d5dae1}code{font-size:1.05em;user-select:all}\
    article{border-top:1px solid #d5dae1;padding:.5rem 0}h2{font-size:1.1rem;margin-bottom:0}\
    pre{white-space:pre-wrap;overflow-wrap:anywhere;font:inherit}";

pub async fn home(State(tools): State<Arc<Tools>>) -> Response {
    let mut body = String::from(
        "<p>Sign in to the <a href=/team>staff console</a> with one of these. A code lasts 30 seconds: \
         <a href=/_local/>reload</a> for the current one.</p>\
         <table><tr><th>Role<th>Email<th>Password<th>Code",
    );
    for (role, login) in [("Admin", &tools.credentials.admin), ("Staff", &tools.credentials.staff)] {
        let cells = [&login.email, &login.password, &tools.code(login).unwrap_or_default()].map(|text| escape(text));
        body += &format!("<tr><td>{role}<td><code>{}</code>", cells.join("</code><td><code>"));
    }
    page("Local tools", &(body + "</table>"))
}

pub fn inbox(mail: &[Mail]) -> Response {
    let entry = |mail: &Mail| {
        format!(
            "<article><h2 dir=auto>{}</h2><p>To {} at {} · <a href=/_local/mail/{}>HTML version</a></p>\
             <pre dir=auto>{}</pre></article>",
            escape(&mail.subject),
            escape(&mail.to),
            mail.sent_at,
            mail.id,
            with_links(&mail.text),
        )
    };
    let entries: String = mail.iter().rev().map(entry).collect();
    page("Inbox", if mail.is_empty() { "<p>Nothing has been sent yet.</p>" } else { &entries })
}

pub async fn mail(State(tools): State<Arc<Tools>>, Path(id): Path<String>) -> Result<Response, Problem> {
    let mail = tools.host.services.mailbox.all().into_iter().find(|mail| mail.id.to_string() == id);
    Ok(html(mail.ok_or_else(|| Problem::not_found("There is no such mail.".into()))?.html))
}

fn page(title: &str, body: &str) -> Response {
    html(format!(
        "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content='width=device-width'>\
         <title>{title} · Gangway</title><style>{STYLE}</style>\
         <nav><a href=/>App</a> <a href=/team>Console</a> <a href=/_local/>Staff codes</a> <a href=/_local/mail>Inbox</a> \
         <a href=/_local/finix>Finix simulator</a> \
         <a href=/api/v1/openapi.json>OpenAPI</a></nav><main><h1>{title}</h1>{body}</main>"
    ))
}

fn html(document: String) -> Response {
    ([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(document)).into_response()
}

fn with_links(text: &str) -> String {
    let word = |word: &str| {
        let (link, space) = word.split_at(word.trim_end().len());
        let link = escape(link);
        match link.starts_with("http://") || link.starts_with("https://") {
            true => format!("<a href=\"{link}\">{link}</a>{space}"),
            false => link + space,
        }
    };
    text.split_inclusive(char::is_whitespace).map(word).collect()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
