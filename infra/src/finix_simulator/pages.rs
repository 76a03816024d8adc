//! The simulator's pages: the seller's hosted form and the underwriter's desk.

use axum::{
    Form,
    extract::{Path, Query, State},
    http::StatusCode,
    response::{Html, IntoResponse, Redirect, Response},
};
use chrono::Utc;
use serde::Deserialize;

use super::{
    Simulator,
    seller::{self, Decision, Link, Seller},
};

#[derive(Deserialize)]
pub struct Ticket {
    token: String,
}

#[derive(Deserialize)]
pub struct Answers {
    business_name: String,
    /// Decides at once, so that one page walks the whole journey.
    outcome: Option<Outcome>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum Outcome {
    Approve,
    Wait,
}

#[derive(Deserialize)]
pub struct Verdict {
    decision: Decision,
    /// Present to send no event, as when a webhook is lost.
    silent: Option<String>,
}

pub async fn form(State(finix): State<Simulator>, Path(id): Path<String>, Query(ticket): Query<Ticket>) -> Response {
    let sellers = finix.0.sellers.lock().await;
    let Some((seller, link)) = sellers.get(&id).and_then(|seller| Some((seller, link(seller, &ticket)?))) else {
        return unknown();
    };
    if link.expires_at <= Utc::now() {
        return Redirect::to(&link.details.expired_session_url).into_response();
    }
    let [name, fees, terms] =
        [&seller.business_name, &link.details.fee_details_url, &link.details.terms_of_service_url].map(|it| escape(it));
    page(&format!(
        r#"<h1>Tell us about your business</h1>
<form method="post">
<p><label>Business name <input name="business_name" value="{name}" required maxlength="120"></label></p>
<fieldset><legend>What should the simulated underwriter do?</legend>
<p><label><input type="radio" name="outcome" value="approve" checked> Approve at once</label></p>
<p><label><input type="radio" name="outcome" value="wait"> Wait for me to decide at <a href="/_local/finix">the desk</a></label></p>
</fieldset>
<p><a href="{fees}">Fees</a> · <a href="{terms}">Terms</a></p>
<button>Submit</button>
</form>"#
    ))
}

pub async fn submit(
    State(finix): State<Simulator>,
    Path(id): Path<String>,
    Query(ticket): Query<Ticket>,
    Form(answers): Form<Answers>,
) -> Response {
    let mut sellers = finix.0.sellers.lock().await;
    let Some(seller) = sellers.get_mut(&id) else { return unknown() };
    let return_url = match link(seller, &ticket) {
        None => return unknown(),
        Some(link) if link.expires_at <= Utc::now() => {
            return Redirect::to(&link.details.expired_session_url).into_response();
        }
        Some(link) => link.details.return_url.clone(),
    };
    let mut events = seller.submit(answers.business_name.trim());
    if let Some(merchant) = &mut seller.merchant
        && !events.is_empty()
        && answers.outcome == Some(Outcome::Approve)
    {
        events.extend(merchant.decide(Decision::Approve));
    }
    finix.keep(&sellers);
    drop(sellers);
    finix.announce(events).await;
    Redirect::to(&return_url).into_response()
}

pub async fn desk(State(finix): State<Simulator>) -> Response {
    let rows: String = finix.0.sellers.lock().await.values().map(row).collect();
    page(&match rows.as_str() {
        "" => "<h1>Underwriter's desk</h1><p>Nobody has started to onboard as a seller yet.</p>".into(),
        rows => format!(
            "<h1>Underwriter's desk</h1><table><tr><th>Seller<th>Business<th>State<th>Decision</tr>{rows}</table>"
        ),
    })
}

pub async fn decide(State(finix): State<Simulator>, Path(id): Path<String>, Form(verdict): Form<Verdict>) -> Response {
    let mut sellers = finix.0.sellers.lock().await;
    let Some(merchant) = sellers.get_mut(&id).and_then(|seller| seller.merchant.as_mut()) else { return unknown() };
    let events = merchant.decide(verdict.decision);
    finix.keep(&sellers);
    drop(sellers);
    if verdict.silent.is_none() {
        finix.announce(events).await;
    }
    Redirect::to("/_local/finix").into_response()
}

fn link<'a>(seller: &'a Seller, ticket: &Ticket) -> Option<&'a Link> {
    seller.links.iter().find(|link| link.token == ticket.token)
}

fn row(seller: &Seller) -> String {
    let (id, email, name) = (&seller.form_id, escape(&seller.email), escape(&seller.business_name));
    let Some(merchant) = &seller.merchant else { return format!("<tr><td>{email}<td><td>Form not sent<td></tr>") };
    let state = match merchant.onboarding_state {
        seller::State::Provisioning => "In review",
        seller::State::UpdateRequested => "Updates requested",
        seller::State::Approved if merchant.processing_enabled => "Approved",
        seller::State::Approved => "Terminated",
        seller::State::Rejected => "Rejected",
    };
    format!(
        r#"<tr><td>{email}<td>{name}<td>{state}<td><form method="post" action="/_local/finix/forms/{id}/decision">
<button name="decision" value="approve">Approve</button>
<button name="decision" value="request_updates">Request updates</button>
<button name="decision" value="reject">Reject</button>
<button name="decision" value="terminate">Terminate</button>
<label><input type="checkbox" name="silent"> Lose the webhooks</label></form></tr>"#
    )
}

fn unknown() -> Response {
    (StatusCode::NOT_FOUND, page("<h1>The simulator has no such form</h1>")).into_response()
}

fn page(content: &str) -> Response {
    Html(format!(
        r#"<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Finix simulator</title>
<style>body{{font:16px/1.5 system-ui;max-width:60rem;margin:2rem auto;padding:0 1rem}}
header{{background:#fff3cd;padding:.75rem 1rem}}td,th{{padding:.4rem .8rem;text-align:start}}</style>
<header><b>Finix simulator.</b> This page is part of Gangway's local runner. It is not Finix, and nothing is sent there.</header>
<main>{content}</main></html>"#
    ))
    .into_response()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
