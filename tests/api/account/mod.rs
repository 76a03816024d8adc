//! Accounts: built in, and from outside providers.

mod address;
mod clerk;
mod issuers;
mod me;
mod openid;
mod passwords;
pub mod provider;
mod registration;
mod second_factor;
mod sso;
mod strangers;

use crate::support::*;

pub fn register(world: &World, email: &str, changes: Value) -> Reply {
    world.anonymous().post("/auth/register", merged(json!({ "email": email, "password": PASSWORD }), changes))
}

/// Follows the latest verification link that was sent to `email`.
pub fn verify(world: &World, email: &str) -> Reply {
    world.anonymous().post("/auth/verify-email", json!({ "token": world.mailed_token(email, "/verify-email/") }))
}

/// The same with a password, which says whose registration is meant.
pub fn verify_as(world: &World, email: &str, password: &str) -> Reply {
    let token = world.mailed_token(email, "/verify-email/");
    world.anonymous().post("/auth/verify-email", json!({ "token": token, "password": password }))
}

/// Registers, verifies and signs in.
pub fn new_user(world: &World, email: &str, changes: Value) -> Client {
    register(world, email, changes).expect(202);
    verify(world, email).ok();
    world.login(email, PASSWORD)
}

/// Resets the password by mail, which an invited owner must do for it to outlast a provider's login. Signs in again.
pub fn prove_mailbox(world: &World, email: &str) -> Client {
    world.anonymous().post("/auth/password-reset", json!({ "email": email })).expect(202);
    let token = world.mailed_token(email, "/reset-password/");
    world.anonymous().put("/auth/password-reset", json!({ "token": token, "password": PASSWORD })).ok();
    world.login(email, PASSWORD)
}

pub fn try_login(world: &World, email: &str, password: &str) -> Reply {
    world.anonymous().post("/auth/login", json!({ "email": email, "password": password }))
}

pub fn id_of(client: &Client) -> String {
    text(&client.get("/me").ok()["id"])
}

/// Asserts the named members of `value`, where null also stands for an absent one.
#[track_caller]
pub fn has(value: &Value, expected: Value) {
    for (name, wanted) in expected.as_object().unwrap() {
        assert_eq!(&value[name], wanted, "{name} of {value:#}");
    }
}

/// Asserts the named members of the caller's `/me`, and gives all of it.
#[track_caller]
pub fn me_has(client: &Client, expected: Value) -> Value {
    let me = client.get("/me").ok();
    has(&me, expected);
    me
}

/// An admin's action on a user.
pub fn act(world: &World, user: &str, action: &str, body: Value) -> Reply {
    world.admin().patch(&format!("/admin/users/{user}/{action}"), body)
}

/// The users beside the runner's own two, without the erased ones.
pub fn user_count(world: &World) -> usize {
    world.items("user").iter().filter(|user| user["status"] != "deleted").count() - 2
}
