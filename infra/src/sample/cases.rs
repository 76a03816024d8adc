//! The cases of `--demo`: one or more in every status, made over the last days so that they have ages.

use anyhow::Result;
use serde_json::{Value, json};

use super::{
    PDF,
    api::{Api, text},
    businesses::{Business, CASES, Road},
};
use crate::runner::staff::Credentials;

/// More than the signup limit's hour, so that the samples neither meet that limit nor use it up.
const GAP_HOURS: i64 = 13;

/// How far back the clock must be set before [`fill`], which brings it to the present.
pub const HISTORY: chrono::Duration = chrono::Duration::hours(GAP_HOURS * CASES.len() as i64);

/// The sample applicants share the staff's password, so that credentials.json opens every account.
pub async fn fill(url: &str, credentials: &Credentials) -> Result<()> {
    let visitor = Api::new(url)?;
    for (index, business) in (0..).zip(&CASES) {
        let id = match business.road {
            Road::Signup => sign_up(&visitor, business).await?,
            Road::Wizard => apply(&visitor, business, &credentials.staff.password).await?,
        };
        let waited = 1 + index * 5 % (GAP_HOURS - 1);
        visitor.advance_clock(waited * 3600).await?;
        let (staff, case) = (visitor.login_as_staff(&credentials.staff).await?, format!("/platform/signups/{id}"));
        if !business.asked.is_empty() {
            ask_again(&staff, &case, business).await?;
            send_documents(&visitor.login(business.email, &credentials.staff.password).await?, business, "again")
                .await?;
        }
        review(&staff, &case, business).await?;
        if (business.road, business.status) == (Road::Signup, "approved") {
            staff.post("/platform/tenants/provision", json!({ "signup_id": id, "plan_code": "growth_v1" })).await?;
        }
        visitor.advance_clock((GAP_HOURS - waited) * 3600).await?;
    }
    let admin = visitor.login_as_staff(&credentials.admin).await?;
    super::live::stir(&visitor, &admin, credentials).await?;
    super::ruled::approve_one(&visitor, &admin, credentials).await
}

async fn sign_up(visitor: &Api, business: &Business) -> Result<String> {
    let form = json!({
        "company_name": business.name, "legal_name_ar": business.name_ar, "cr_number": business.number,
        "contact_email": business.email, "contact_phone": "0500000001", "requested_modules": ["retail", "pay"],
    });
    Ok(text(&visitor.post("/signup", form).await?["id"])?.to_owned())
}

pub(super) async fn apply(visitor: &Api, business: &Business, password: &str) -> Result<String> {
    visitor
        .post("/auth/register", json!({ "email": business.email, "password": password, "requested_role": "merchant" }))
        .await?;
    let token = visitor.mailed_token(business.email, "/verify-email/").await?;
    visitor.post("/auth/verify-email", json!({ "token": token })).await?;
    let applicant = visitor.login(business.email, password).await?;

    let answered = match business.status {
        "draft" => 0,
        "in_onboarding" => business.answered,
        _ => usize::MAX,
    };
    for (step, answers) in business.answers().into_iter().take(answered) {
        applicant.patch(&format!("/application/steps/{step}"), answers).await?;
    }
    let application = applicant.get("/application").await?;
    if answered == usize::MAX {
        send_documents(&applicant, business, "first").await?;
    }
    Ok(text(&application["id"])?.to_owned())
}

/// Uploads whatever is due, and submits.
async fn send_documents(applicant: &Api, business: &Business, round: &str) -> Result<()> {
    let attested = applicant.patch("/application/steps/review", json!({ "attested": true })).await?;
    for field in attested["requirements"]["currently_due"].as_array().into_iter().flatten() {
        // A comment after its end makes each file distinct, or all would show as one repeated document.
        let document = if field == "documents.registration" { business.certificate() } else { PDF.to_vec() };
        let file = [&document[..], format!("%{} {field} {round}\n", business.email).as_bytes()].concat();
        let key =
            applicant.upload(applicant.post("/application/uploads", json!({ "field": field })).await?, file).await?;
        applicant
            .post("/application/documents", json!({ "field": field, "key": key, "file_name": "sample.pdf" }))
            .await?;
    }
    applicant.post("/application/submit", json!({})).await.map(drop)
}

async fn ask_again(staff: &Api, case: &str, business: &Business) -> Result<()> {
    let item = |field: &&str| json!({ "field": field, "reason": "The scan is too blurred to read." });
    let items: Vec<Value> = business.asked.iter().map(item).collect();
    staff.post(&format!("{case}/request_info"), json!({ "items": items })).await.map(drop)
}

/// Takes the steps that bring a case to its status.
async fn review(staff: &Api, case: &str, business: &Business) -> Result<()> {
    let mut detail = staff.get(case).await?;
    if !matches!(business.status, "draft" | "in_onboarding" | "submitted") {
        staff.post(&format!("{case}/assign"), json!({})).await?;
    }
    while detail["console_status"] != business.status {
        let step = match (business.status, text(&detail["status"])?) {
            ("needs_info", _) => "request_info",
            ("rejected", _) => "reject",
            (_, "approved") => "suspend",
            _ => detail["outstanding_stage"].as_str().unwrap_or("approve"),
        };
        detail = staff.post(&format!("{case}/{step}"), step_body(step, business)).await?;
    }
    Ok(())
}

fn step_body(step: &str, business: &Business) -> Value {
    match step {
        "kyc_review" if business.status == "kyc_review" => {
            json!({ "verified": false, "notes": "The registry shows another address." })
        }
        "kyc_review" => json!({ "verified": true }),
        "screening" => json!({ "sanctions": "clear", "pep": "clear", "risk_score": business.risk_score }),
        "contract" => {
            json!({ "signed_doc_url": "https://sign.example/contract.pdf", "signed_at": chrono::Utc::now() - HISTORY })
        }
        "mdr_assign" => json!({ "tier": "standard", "fees": { "mada_bps": 80, "credit_bps": 220 } }),
        "request_info" => json!({ "items": [{ "field": "bank.proof", "reason": "The scan is too blurred to read." }] }),
        "reject" => json!({ "reason": "The registration has expired.", "reason_code": "registration_expired" }),
        "suspend" => json!({ "reason": "Disputes have passed the agreed rate." }),
        _ => json!({}),
    }
}
