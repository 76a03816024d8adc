//! The business of `--demo` that the starting rules approve, and that waits for its second look.

use anyhow::Result;
use serde_json::json;

use super::{api::Api, businesses::RULED, cases::apply};
use crate::runner::staff::Credentials;

pub async fn approve_one(visitor: &Api, admin: &Api, credentials: &Credentials) -> Result<()> {
    // Screening the earlier cases would otherwise have the rules run on them too.
    visitor.settle().await?;
    let rules = admin.get("/admin/policy").await?["starting_rules"].take();
    admin.put("/admin/policy", json!({ "rules": rules, "second_look_percent": 100 })).await?;
    apply(visitor, &RULED, &credentials.staff.password).await?;
    visitor.settle().await?;
    // They stay as version 1, and a case that a visitor submits waits for that visitor to review it.
    admin.put("/admin/policy", json!({ "rules": [], "second_look_percent": 10 })).await.map(drop)
}
