//! What admins do with accounts.

mod administration;
mod approval;
mod staff;

use crate::support::*;

/// Signed in, with no authenticator yet.
pub fn invited_staff(world: &World, email: &str, role: &str) -> Client {
    world.admin().post("/admin/invites", json!({ "email": email, "role": role })).created();
    let accepted = accept(world, &world.mailed_token(email, "/invite/")).ok();
    world.anonymous().bearer(&text(&accepted["access_token"]))
}

fn accept(world: &World, token: &str) -> Reply {
    world.anonymous().post(&format!("/invites/{token}/accept"), json!({ "password": PASSWORD }))
}

/// Sets up an authenticator, and gives the reply that confirms it.
pub fn enrol(client: &Client) -> Value {
    let secret = text(&client.post("/auth/totp/start", json!({})).ok()["secret"]);
    client.post("/auth/totp/confirm", json!({ "code": shared::auth::totp::code(&secret, chrono::Utc::now()) })).ok()
}

pub fn with_platform_token(client: &Client, reply: &Value) -> Client {
    client.with("x-platform-token", &format!("Bearer {}", text(&reply["platform_token"])))
}

fn actions(world: &World, user: &str) -> Vec<Value> {
    column(&world.admin().get(&format!("/admin/users/{user}")).ok()["audit_log"], "action")
}
