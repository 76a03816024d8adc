//! What befalls the approved businesses of `--demo`: a payout change, a request with a deadline, a changed identity,
//! a proposal and a new name on a list.

use anyhow::Result;
use serde_json::json;

use super::{
    PDF,
    api::{Api, text},
};
use crate::runner::staff::Credentials;

pub async fn stir(visitor: &Api, admin: &Api, credentials: &Credentials) -> Result<()> {
    let password = &credentials.staff.password;
    let owner = visitor.login("owner@juniper.example", password).await?;
    let organization = text(&owner.get("/application").await?["organization_id"])?.to_owned();
    let account = format!("/organizations/{organization}/bank-account");
    let ticket = owner.get(&format!("{account}/upload-url")).await?;
    let proof = owner.upload(ticket, [PDF, b"%new account\n".as_slice()].concat()).await?;
    let request = json!({
        "account_holder": "Sample Owner", "routing_number": "012345672", "account_number": "000555000111",
        "proof_key": proof, "proof_name": "bank-letter.pdf", "password": password,
    });
    owner.post(&account, request).await?;
    let case = text(&owner.get("/application").await?["id"])?.to_owned();
    let items =
        json!([{ "field": "documents.lease", "label": "Shop lease", "reason": "We need proof of the premises." }]);
    admin.post(&format!("/platform/signups/{case}/request_info"), json!({ "items": items })).await?;

    let owner = visitor.login("owner@blueheron.example", password).await?;
    let me = owner.get("/me").await?;
    let (organization, merchant) = (text(&me["memberships"][0]["organization_id"])?, text(&me["merchant_id"])?);
    let identity = json!({ "tax_identity": { "tax_code": "12-3456799" } });
    owner.patch(&format!("/organizations/{organization}/merchants/{merchant}"), identity).await?;
    owner.post("/application/changes", json!({})).await?;
    owner.patch("/application/steps/business", json!({ "address": { "line1": "12 Kiln Lane" } })).await?;
    owner.patch("/application/steps/review", json!({ "attested": true, "explanation": "We have moved." })).await?;
    owner.post("/application/submit", json!({})).await?;

    let tiers = json!([
        { "tier": "standard", "name": "Standard", "fees": { "mada_bps": 80, "credit_bps": 220 } },
        { "tier": "volume", "name": "High volume", "fees": { "mada_bps": 65, "credit_bps": 190 } },
    ]);
    admin.patch("/platform/presets", json!({ "fee_tiers": tiers })).await?;
    let list = "/platform/screening/lists/sample/upload";
    let file =
        admin.upload(admin.get(list).await?, "name,type\nSafa Stationery,company\nTeodor Varnak,person\n").await?;
    admin.post(list, json!({ "keys": [file] })).await.map(drop)
}
