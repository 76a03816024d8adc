//! What the host platform's servers use.

mod api_keys;
mod catching_up;
mod links;
pub mod receiver;
pub mod seller;
mod spreadsheets;
mod start;
mod webhooks;

use crate::support::*;

/// A client with a new API key of these scopes.
pub fn key(world: &World, scopes: &[&str]) -> Client {
    let made = world.admin().post("/admin/api-keys", json!({ "name": "Storefront", "scopes": scopes })).created();
    world.anonymous().bearer(&text(&made["key"]))
}
