//! Organizations: both ways of onboarding, the profile, and who sees what.

pub mod administrative;
mod attachments;
mod bank_account;
mod model;
mod onboarding;
mod profile;
mod saga;
mod visibility;

use crate::{account::new_user, support::*, team::new_address};

/// An organization, and its signed-in owner.
pub struct Business {
    pub owner: Client,
    pub id: String,
    /// `/organizations/{id}`.
    pub path: String,
    pub headquarter: String,
}

pub fn newcomer(world: &World) -> Client {
    new_user(world, &new_address(), json!({}))
}

pub fn try_onboard(client: &Client, slug: &str, merchant: Value) -> Reply {
    let organization = json!({ "name": { "en": "Red Earth Bakery", "vi": "Bánh Mì Đất Đỏ" }, "slug": slug });
    client.post("/organizations/onboard", json!({ "organization": organization, "merchant": merchant }))
}

impl Business {
    /// A new user's organization, with all the defaults.
    pub fn start(world: &World, slug: &str) -> Self {
        Self::of(&newcomer(world), slug, json!({}))
    }

    pub fn of(owner: &Client, slug: &str, merchant: Value) -> Self {
        let made = try_onboard(owner, slug, merchant).created();
        let id = text(&made["organization"]["id"]);
        Self {
            owner: owner.clone(),
            path: format!("/organizations/{id}"),
            id,
            headquarter: text(&made["merchant"]["id"]),
        }
    }

    /// The path of something under the organization.
    pub fn at(&self, rest: &str) -> String {
        format!("{}/{rest}", self.path)
    }

    pub fn merchant_path(&self, merchant: &str) -> String {
        self.at(&format!("merchants/{merchant}"))
    }

    pub fn try_add(&self, merchant: Value) -> Reply {
        self.owner.post(&self.at("merchants"), merchant)
    }

    /// Adds a merchant of this name, and gives its id.
    pub fn add(&self, name: &str) -> String {
        text(&self.try_add(json!({ "name": { "en": name } })).created()["id"])
    }

    pub fn merchant(&self, merchant: &str) -> Value {
        self.owner.get(&self.merchant_path(merchant)).ok()
    }

    pub fn save(&self, merchant: &str, changes: Value) -> Reply {
        self.owner.patch(&self.merchant_path(merchant), changes)
    }

    pub fn act(&self, merchant: &str, action: &str) -> Reply {
        self.owner.post(&format!("{}/{action}", self.merchant_path(merchant)), json!({}))
    }
}

/// The sorted slugs of a one-page list, whose total must agree with it.
#[track_caller]
pub fn slugs(client: &Client, list: &str) -> Vec<String> {
    let reply = client.get(list);
    let mut slugs: Vec<String> = column(&reply.ok(), "slug").iter().map(text).collect();
    assert_eq!(reply.body["meta"]["total"], slugs.len(), "{reply:?}");
    slugs.sort();
    slugs
}

pub fn english_names(list: &Value) -> Vec<String> {
    column(list, "name").iter().map(|name| text(&name["en"])).collect()
}

/// The data of each event of this type that has left the outbox.
pub fn published(world: &World, kind: &str) -> Vec<Value> {
    let jobs = column(&world.queues()["events"]["sent"], "job");
    jobs.into_iter().filter(|job| job["type"] == kind).map(|job| job["data"].clone()).collect()
}

/// The table, the queues, the mail and the log, to search for what must be in none of them.
pub fn everything_kept(world: &World) -> String {
    format!("{}{}{:?}{}", json!(world.table()), world.queues(), world.mail(), world.logs())
}

/// Makes every transaction of one function fail until [`World::heal`].
pub fn break_writes(world: &World, function: &str) {
    world.fault(json!({ "function": function, "operation": "TransactWriteItems", "kind": "error" }));
}

/// Has `gangway check` compare every marker and counter with what it follows from.
#[track_caller]
pub fn assert_table_sound(world: &World) {
    world.settle();
    let output = program().arg("check").arg("--data-dir").arg(world.data_dir()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
}
