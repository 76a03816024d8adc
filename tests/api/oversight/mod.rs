//! Second signatures and repeat applicants.

mod authority;
mod repeats;
mod second_person;

use crate::support::*;

impl World {
    pub fn trust(&self, id: &str) -> Value {
        self.settle();
        self.staff().get(&format!("/platform/signups/{id}/trust")).ok()
    }
}

/// A further member of staff, whom the admin has just invited.
fn colleague(world: &World, email: &str, role: &str) -> Client {
    let client = crate::user::invited_staff(world, email, role);
    crate::user::with_platform_token(&client, &crate::user::enrol(&client))
}

/// A case that waits for the step that approves it.
fn high_risk(world: &World) -> String {
    let id = world.in_screening(json!({}));
    let body = json!({ "sanctions": "clear", "pep": "clear", "risk_score": 70 });
    world.staff().post(&format!("/platform/signups/{id}/screening"), body).ok();
    world.review_until(&id, "mdr_assign");
    id
}

pub fn sign(client: &Client, id: &str, action: &str, body: Value) -> Reply {
    client
        .post(&format!("/platform/signups/{id}/trust/{action}"), merged(json!({ "reason": "Checked by phone." }), body))
}

pub const IBAN: &str = "SA9799000000001234567890";

pub fn ask_for_account(owner: &Owner, body: Value) -> Reply {
    let body = merged(json!({ "account_holder": "Acme Trading", "iban": IBAN }), body);
    owner.client.post(&format!("/organizations/{}/bank-account", owner.organization_id), body)
}

/// Asks for [`IBAN`], changed by `body`, and gives what staff send to name the request.
pub fn request_account(owner: &Owner, body: Value) -> Value {
    json!({ "change_id": ask_for_account(owner, body).expect(202)["change"]["id"] })
}

/// An owner who has also proved their mailbox, as asking for an account needs.
pub fn proved_owner(world: &World, changes: Value) -> Owner {
    let owner = world.owner(changes);
    Owner { client: crate::account::prove_mailbox(world, &owner.email), ..owner }
}
