//! The signup chain, up to each point that a test may start from.

use serde_json::{Value, json};

use super::{Client, Reply, World, new_id, text};

pub const PASSWORD: &str = "a long enough passphrase";
pub const PDF: &[u8] = include_bytes!("../../../infra/src/sample/document.pdf");

/// `base` with the members of `changes` put over it.
pub fn merged(mut base: Value, changes: Value) -> Value {
    base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    base
}

/// A good Saudi signup with an address of its own, changed by `changes`.
pub fn signup_form(changes: Value) -> Value {
    let form = json!({
        "company_name": "Acme Trading",
        "legal_name_ar": "شركة أكمي",
        "cr_number": "1010123456",
        "vat_number": "300123456789003",
        "contact_name": "Testari",
        "contact_email": format!("{}@acme.example", new_id().to_lowercase()),
        "contact_phone": "+966500000001",
        "requested_modules": ["retail", "pay"],
    });
    merged(form, changes)
}

/// PUTs `bytes` to the URL of an upload ticket, and gives its key.
pub fn upload(ticket: &Value, bytes: &[u8]) -> String {
    Client::new("").send("PUT", &text(&ticket["put_url"]), bytes).expect(200);
    text(&ticket["key"])
}

/// The signed-in owner of a provisioned business.
pub struct Owner {
    pub client: Client,
    pub user_id: String,
    pub email: String,
    pub application_id: String,
    pub organization_id: String,
    pub merchant_id: String,
}

impl World {
    pub fn try_signup(&self, changes: Value) -> Reply {
        self.anonymous().keyed(&new_id()).post("/signup", signup_form(changes))
    }

    /// Gives the application's id.
    pub fn signup(&self, changes: Value) -> String {
        text(&self.try_signup(changes).created()["id"])
    }

    /// Takes a review step with a body that passes it.
    pub fn step(&self, id: &str, step: &str) -> Reply {
        let body = match step {
            "kyc_review" => json!({ "verified": true }),
            "screening" => json!({ "sanctions": "clear", "pep": "clear", "risk_score": 12 }),
            "contract" => {
                json!({ "signed_doc_url": "https://sign.example/1.pdf", "signed_at": "2026-04-27T08:12:00Z" })
            }
            "mdr_assign" => json!({ "tier": "tier_1", "fees": { "mada_bps": 80, "credit_rate": 0.022 } }),
            "reject" => json!({ "reason": "The registration has lapsed.", "reason_code": "cr_expired" }),
            _ => json!({}),
        };
        self.staff().post(&format!("/platform/signups/{id}/{step}"), body)
    }

    pub fn case(&self, id: &str) -> Value {
        self.staff().get(&format!("/platform/signups/{id}")).ok()
    }

    /// Passes review steps until the case has this status.
    pub fn review_until(&self, id: &str, status: &str) -> Value {
        let mut case = self.case(id);
        while case["status"] != status {
            case = self.step(id, case["outstanding_stage"].as_str().unwrap_or("approve")).ok();
        }
        case
    }

    pub fn approved(&self, changes: Value) -> String {
        let id = self.signup(changes);
        self.review_until(&id, "approved");
        id
    }

    pub fn provision(&self, id: &str) -> Reply {
        self.staff().post("/platform/tenants/provision", json!({ "signup_id": id }))
    }

    /// Signs up, approves, provisions and accepts the invite with [`PASSWORD`].
    pub fn owner(&self, changes: Value) -> Owner {
        let application_id = self.approved(changes);
        let tenant = self.provision(&application_id).created();
        let invite = format!("/invites/{}", text(&tenant["owner_invite_url"]).rsplit('/').next().unwrap());
        let email = text(&self.anonymous().get(&invite).ok()["email"]);
        let accepted = self.anonymous().post(&format!("{invite}/accept"), json!({ "password": PASSWORD })).ok();
        Owner {
            client: self.anonymous().bearer(&text(&accepted["access_token"])),
            user_id: text(&accepted["user_id"]),
            email,
            application_id,
            organization_id: text(&tenant["tenant"]["id"]),
            merchant_id: text(&tenant["branch_id"]),
        }
    }
}
