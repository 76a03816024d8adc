//! Onboarding through Finix: against the runner's simulator, and with events written out by hand.

mod events;
mod journey;
mod ordering;

use crate::{account::*, buyer::complete_profile, support::*};

pub const ONBOARD: &str = "/marketplace/merchant/onboard";
const STATUS: &str = "/marketplace/merchant/status";

pub fn buyer(world: &World, email: &str) -> Client {
    let client = new_user(world, email, json!({}));
    complete_profile(&client);
    client
}

fn post_form(client: &Client, path: &str, fields: &str) -> Reply {
    client.with("content-type", "application/x-www-form-urlencoded").send("POST", path, fields)
}

/// Sends the simulator's hosted form, and leaves the decision to its desk.
pub fn fill(world: &World, form: &Value) -> Reply {
    let reply = post_form(&Client::new(""), &text(&form["onboarding_url"]), "business_name=Dock+Deli&outcome=wait");
    world.settle();
    reply
}

pub fn decide(world: &World, form: &Value, decision: &str) {
    let path = format!("/finix/forms/{}/decision", text(&form["form_id"]));
    post_form(&world.local(), &path, &format!("decision={decision}")).expect(303);
    world.settle();
}

/// The `finix` secret that the simulator made.
fn keys(world: &World) -> Value {
    let saved = std::fs::read(world.data_dir().join("finix-simulator.json")).unwrap();
    serde_json::from_slice::<Value>(&saved).unwrap()["keys"].clone()
}

fn sender(world: &World, body: &str, signed_at: i64) -> Client {
    let keys = keys(world);
    let key = aws_lc_rs::hmac::Key::new(aws_lc_rs::hmac::HMAC_SHA256, text(&keys["webhook_signing_key"]).as_bytes());
    let tag = aws_lc_rs::hmac::sign(&key, format!("{signed_at}:{body}").as_bytes());
    let signature = format!("timestamp={signed_at}, sig={}", data_encoding::HEXLOWER.encode(tag.as_ref()));
    world.anonymous().bearer(&text(&keys["webhook_token"])).with("finix-signature", &signature)
}

pub fn send(world: &World, event: &Value) {
    let body = event.to_string();
    sender(world, &body, provider::now()).send("POST", "/webhooks/finix", body).ok();
}

fn event(entity: &str, resource: Value) -> Value {
    let (id, occurred_at) = (format!("event_{}", new_id()), "2026-04-27T09:00:00.877");
    json!({ "id": id, "entity": entity, "type": "updated", "occurred_at": occurred_at, "_embedded": { format!("{entity}s"): [resource] } })
}

fn at(minute: u32) -> String {
    format!("2026-04-27T10:{minute:02}:00Z")
}

/// The events of one seller, whose Finix ids are made from their form's.
pub struct Story(String);

impl Story {
    pub fn of(form: &Value) -> Self {
        Self(text(&form["form_id"]))
    }

    pub fn form_completed(&self) -> Value {
        event("onboarding_form", json!({ "id": self.0, "status": "COMPLETED", "identity_id": format!("ID{}", self.0) }))
    }

    pub fn merchant(&self, minute: u32, state: &str, processing: bool) -> Value {
        let merchant = json!({
            "id": format!("MU{}", self.0),
            "identity": format!("ID{}", self.0),
            "merchant_name": "Dock Deli",
            "onboarding_state": state,
            "processing_enabled": processing,
            "verification": null,
            "updated_at": at(minute),
        });
        event("merchant", merchant)
    }

    fn verification(&self, created: u32, updated: u32, state: &str) -> Value {
        let verification = json!({
            "id": format!("VI{created}{}", self.0),
            "merchant": format!("MU{}", self.0),
            "identity": null,
            "state": state,
            "messages": [],
            "created_at": at(created),
            "updated_at": at(updated),
        });
        event("verification", verification)
    }
}
