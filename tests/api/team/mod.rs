//! Members, invites and permissions.

mod invites;
mod members;
mod permissions;

use crate::{account::has, organization::Business, support::*};

/// Invites a new address to the owner's business, accepts, and gives that person's client.
pub fn join(world: &World, owner: &Owner, role: &str) -> Client {
    recruit(world, &owner.client, &format!("/organizations/{}", owner.organization_id), json!({ "role": role })).client
}

pub struct Recruit {
    pub client: Client,
    pub id: String,
    pub email: String,
}

/// The same by anyone, to the organization at `path`, with an invite of these `terms`.
pub fn recruit(world: &World, inviter: &Client, path: &str, terms: Value) -> Recruit {
    let email = new_address();
    inviter.post(&format!("{path}/invites"), merged(json!({ "email": email }), terms)).created();
    let accepted = accept(world, &world.anonymous(), &email).ok();
    Recruit {
        client: world.anonymous().bearer(&text(&accepted["access_token"])),
        id: text(&accepted["user_id"]),
        email,
    }
}

/// Accepts the latest invite that was mailed to this address.
pub fn accept(world: &World, client: &Client, email: &str) -> Reply {
    client.post(&format!("/invites/{}/accept", world.mailed_token(email, "/invite/")), json!({ "password": PASSWORD }))
}

pub fn new_address() -> String {
    format!("{}@team.example", new_id().to_lowercase())
}

impl Business {
    fn hire(&self, world: &World, role: &str) -> Recruit {
        recruit(world, &self.owner, &self.path, json!({ "role": role }))
    }

    fn member(&self, user: &str) -> String {
        self.at(&format!("members/{user}"))
    }

    fn invite(&self, inviter: &Client, email: &str, role: &str) -> Reply {
        inviter.post(&self.at("invites"), json!({ "email": email, "role": role }))
    }
}
