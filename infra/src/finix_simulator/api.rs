//! The part of Finix's API that Gangway calls.

use axum::{
    Json,
    extract::{Path, Request, State, rejection::JsonRejection},
    http::StatusCode,
    middleware::Next,
    response::{IntoResponse, Response},
};
use data_encoding::BASE64;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    Simulator, USERNAME,
    seller::{LinkDetails, Seller},
};

type Refusal = (StatusCode, Json<Value>);
type Answer = Result<Json<Value>, Refusal>;

fn refusal(status: StatusCode, code: &str, message: &str) -> Refusal {
    (status, Json(json!({ "total": 1, "_embedded": { "errors": [{ "code": code, "message": message }] } })))
}

fn not_found() -> Refusal {
    refusal(StatusCode::NOT_FOUND, "NOT_FOUND", "The simulator has no such resource.")
}

fn invalid(rejection: JsonRejection) -> Refusal {
    refusal(StatusCode::UNPROCESSABLE_ENTITY, "INVALID_FIELD", &rejection.body_text())
}

pub async fn authenticate(State(finix): State<Simulator>, request: Request, next: Next) -> Response {
    let expected = format!("Basic {}", BASE64.encode(format!("{USERNAME}:{}", finix.0.keys.password).as_bytes()));
    let headers = request.headers();
    if headers.get("authorization").is_none_or(|given| *given != expected) {
        return refusal(StatusCode::UNAUTHORIZED, "UNKNOWN", "The credentials are wrong.").into_response();
    }
    if headers.get("finix-version").is_none_or(|version| version != "2022-02-01") {
        return refusal(StatusCode::BAD_REQUEST, "BAD_REQUEST", "Send Finix-Version: 2022-02-01.").into_response();
    }
    // Finix's specification offers these two only as HAL.
    let is_hal = ["/merchants", "/verifications/"].iter().any(|part| request.uri().path().contains(part));
    let accepted = headers.get("accept").and_then(|given| given.to_str().ok()).unwrap_or("*/*");
    if is_hal && !accepted.contains("application/hal+json") && !accepted.contains("*/*") {
        return refusal(StatusCode::NOT_ACCEPTABLE, "NOT_ACCEPTABLE", "Accept application/hal+json.").into_response();
    }
    next.run(request).await
}

#[derive(Deserialize)]
pub struct NewForm {
    onboarding_data: Value,
    merchant_processors: Vec<Value>,
    onboarding_link_details: LinkDetails,
    #[serde(default)]
    tags: Value,
}

pub async fn create_form(State(finix): State<Simulator>, body: Result<Json<NewForm>, JsonRejection>) -> Answer {
    let Json(new) = body.map_err(invalid)?;
    if !new.merchant_processors.first().is_some_and(|first| first["processor"].is_string()) {
        return Err(refusal(StatusCode::UNPROCESSABLE_ENTITY, "INVALID_FIELD", "Name a processor."));
    }
    let mut seller = Seller::new(new.onboarding_data["entity"]["email"].as_str().unwrap_or_default().into(), new.tags);
    let mut form = seller.form();
    form["onboarding_link"] = seller.add_link(new.onboarding_link_details, &finix.url());
    let mut sellers = finix.0.sellers.lock().await;
    sellers.insert(seller.form_id.clone(), seller);
    finix.keep(&sellers);
    Ok(Json(form))
}

pub async fn create_link(
    State(finix): State<Simulator>,
    Path(id): Path<String>,
    body: Result<Json<LinkDetails>, JsonRejection>,
) -> Answer {
    let Json(details) = body.map_err(invalid)?;
    let mut sellers = finix.0.sellers.lock().await;
    let link = sellers.get_mut(&id).ok_or_else(not_found)?.add_link(details, &finix.url());
    finix.keep(&sellers);
    Ok(Json(link))
}

pub async fn form(State(finix): State<Simulator>, Path(id): Path<String>) -> Answer {
    finix.0.sellers.lock().await.get(&id).map(|seller| Json(seller.form())).ok_or_else(not_found)
}

pub async fn merchants(State(finix): State<Simulator>, Path(id): Path<String>) -> Answer {
    let sellers = finix.0.sellers.lock().await;
    let found = sellers.values().flat_map(|seller| &seller.merchant).find(|merchant| merchant.identity == id);
    found.map(|merchant| Json(json!({ "_embedded": { "merchants": [merchant.resource()] } }))).ok_or_else(not_found)
}

pub async fn verification(State(finix): State<Simulator>, Path(id): Path<String>) -> Answer {
    let sellers = finix.0.sellers.lock().await;
    let found = sellers.values().flat_map(|seller| &seller.merchant).find(|merchant| merchant.latest.id == id);
    found.map(|merchant| Json(json!(merchant.latest))).ok_or_else(not_found)
}
