//! A buyer's profile.

mod steps;

use crate::support::*;

fn save(client: &Client, step: &str, body: Value) -> Reply {
    client.patch(&format!("/onboarding/steps/{step}"), body)
}

pub fn complete_profile(client: &Client) {
    save(client, "location", json!({ "country": "US", "region": "MA", "postal_code": "01234" })).ok();
    save(client, "display_name", json!({ "display_name": "Testari" })).ok();
    save(client, "avatar", json!({ "avatar_url": null })).ok();
    save(client, "acknowledgements", json!({ "accepted": true })).ok();
}
