//! `gangway demo`: one business from the public form to a finished setup, a printed line a step.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::{
    PDF,
    api::{Api, text},
};
use crate::{disk, random, runner::staff::Credentials};

#[derive(clap::Args)]
pub struct Options {
    /// The data folder of the running system, which holds its address and credentials
    #[arg(long, value_name = "FOLDER", default_value = ".gangway")]
    data_dir: PathBuf,
}

pub async fn run(options: Options) -> Result<()> {
    let not_running =
        || format!("no system is running from {}: start one with `cargo run`", options.data_dir.display());
    let endpoints: Value = disk::load(&options.data_dir.join("endpoints.json"))?.with_context(not_running)?;
    let credentials: Credentials = disk::load(&options.data_dir.join("credentials.json"))?.with_context(not_running)?;
    let url = text(&endpoints["url"])?;
    let visitor = Api::new(url)?;
    visitor.get("/health").await.with_context(not_running)?;

    let staff = visitor.login_as_staff(&credentials.staff).await?;
    let (email, password) = (format!("owner-{}@acme.example", random::text(6).to_lowercase()), random::text(20));
    let (case, tenant) = review(&visitor, &staff, &email).await?;

    let token = visitor.mailed_token(&email, "/invite/").await?;
    visitor.post(&format!("/invites/{token}/accept"), json!({ "password": password })).await?;
    let owner = visitor.login(&email, &password).await?;
    say(8, "owner", "accepts the mailed invite and signs in", &email);

    set_up(&owner, &staff, &case, &tenant).await?;
    println!("\nSign in at {url}/login as {email} with the password {password}");
    Ok(())
}

fn say(step: u8, who: &str, does: &str, outcome: &str) {
    println!("{:<4}{who:<9}{does:<44}{outcome}", format!("{step}."));
}

/// Gives the case's path and the tenant's id.
async fn review(visitor: &Api, staff: &Api, email: &str) -> Result<(String, String)> {
    let form = json!({
        "company_name": "Acme Trading", "legal_name_ar": "شركة أكمي", "cr_number": "1010123456",
        "vat_number": "300123456789003", "contact_email": email, "contact_phone": "+966500000001",
        "requested_modules": ["retail", "pay"],
    });
    let signup = visitor.post("/signup", form).await?;
    let id = text(&signup["id"])?;
    say(1, "visitor", "signs up", &format!("status: {}", text(&signup["status"])?));

    let queue = staff.get("/platform/signups?status=submitted").await?;
    ensure!(queue.as_array().into_iter().flatten().any(|card| card["id"] == id), "the queue does not list {id}");
    say(2, "staff", "finds it in the queue", id);

    let case = format!("/platform/signups/{id}");
    let contract = staff.upload(staff.get(&format!("{case}/contract/upload-url")).await?, PDF).await?;
    let steps = [
        ("kyc_review", "verifies the registration", json!({ "verified": true })),
        ("screening", "records the screening", json!({ "sanctions": "clear", "pep": "clear", "risk_score": 12 })),
        (
            "contract",
            "uploads the signed contract",
            json!({ "signed_doc_key": contract, "signed_at": chrono::Utc::now() }),
        ),
        ("mdr_assign", "assigns the fees", json!({ "tier": "tier_1", "fees": { "mada_bps": 80, "credit_bps": 220 } })),
    ];
    for (number, (step, does, body)) in (3..).zip(steps) {
        let detail = staff.post(&format!("{case}/{step}"), body).await?;
        say(number, "staff", does, &format!("status: {}", text(&detail["status"])?));
    }

    let order = json!({
        "signup_id": id, "plan_code": "growth_v1", "modules": ["retail", "pay"], "seed_coa_template": "ksa_retail_v3",
        "first_branch": { "name_ar": "العليا", "name_en": "Olaya", "code": "RUH-01", "city": "Riyadh" },
    });
    let tenant = &staff.post("/platform/tenants/provision", order).await?["tenant"];
    say(7, "staff", "provisions the tenant", &format!("slug: {}", text(&tenant["slug"])?));
    Ok((case, text(&tenant["id"])?.to_owned()))
}

async fn set_up(owner: &Api, staff: &Api, case: &str, tenant: &str) -> Result<()> {
    let read_progress = async |step, expected: f64| {
        let completion = owner.get("/me/setup-progress").await?["completion"].take();
        say(step, "owner", "reads the checklist", &format!("completion: {completion}"));
        ensure!(completion == expected, "the completion should be {expected}");
        Ok(())
    };
    read_progress(9, 0.25).await?;

    let cr = owner.upload(owner.get("/setup/kyc/upload-url?type=cr").await?, PDF).await?;
    let vat = owner.upload(owner.get("/setup/kyc/upload-url?type=vat").await?, PDF).await?;
    let kyc = owner.post("/setup/kyc", json!({ "cr_doc_key": cr, "vat_doc_key": vat })).await?;
    say(10, "owner", "uploads the CR and VAT certificates", &format!("kyc: {}", text(&kyc["status"])?));
    let detail = staff.post(&format!("{case}/kyc_review"), json!({ "verified": true })).await?;
    say(11, "staff", "verifies them", &format!("kyc: {}", text(&detail["kyc_status"])?));
    read_progress(12, 0.5).await?;

    let profile =
        json!({ "name_ar": "شركة أكمي للتجارة", "name_en": "Acme Trading Co.", "fiscal_year_start": "01-01" });
    let company = owner.patch(&format!("/companies/{tenant}"), profile).await?;
    say(13, "owner", "completes the company profile", text(&company["name_en"])?);
    let chart = owner.post("/accounting/coa/seed", json!({})).await?;
    let accounts = chart["accounts"].as_array().map_or(0, Vec::len);
    say(14, "owner", "seeds the chart of accounts", &format!("{accounts} accounts"));
    read_progress(15, 1.0).await
}
