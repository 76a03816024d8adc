//! Every kind of item has a stored sample, so a new kind comes past here.

use std::collections::BTreeMap;

use super::*;

/// Erasure clears these whole.
const PARTITIONS: [&str; 5] = ["APPLICATION#", "ORGANIZATION#", "MERCHANT#", "USER#", "TRAIL#"];

/// The saves that empty a case, an organization or a user remove these.
const REMOVED_BY_A_SAVE: &[&str] = &[
    "address_claims",
    "external_id",
    "finix_resource",
    "login",
    "open_signup",
    "organization_slug",
    "search_term",
    "user_email",
];

/// These hold ids, counts, hashes or the platform's own settings, and say nothing of a person or a business.
const IMPERSONAL: &[&str] = &[
    "alert_counts",
    "api_key",
    "check_settings",
    "clerk_pause",
    "delivery_counts",
    "desk_counts",
    "desk_presets",
    "feed_end",
    "first_admin_invite",
    "handled",
    "no_reminders",
    "policy",
    "policy_head",
    "questionnaire",
    "queue_counts",
    "screening_lists",
    "tally",
    "throttle",
    "user_counts",
    "webhook_endpoints",
    "work_counts",
];

/// These belong to no case or account yet, or are on their way out, and go by themselves. The manual lists them.
const SHORT_LIVED: &[&str] = &["finix_event", "outbox", "rival_registration"];

#[test]
fn every_kind_of_item_is_within_reach_of_erasure_or_is_known_to_need_none() {
    let mut reached = BTreeMap::<String, bool>::new();
    for (_, sample) in files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/stored")) {
        let item: Value = serde_json::from_str(&sample).unwrap();
        let starts = |name: &str, start: &str| item[name]["S"].as_str().is_some_and(|key| key.starts_with(start));
        let is_reached = PARTITIONS.iter().any(|partition| starts("pk", partition)) || starts("gsi3pk", "ABOUT#");
        *reached.entry(text(&item["kind"]["S"])).or_default() |= is_reached;
    }
    let excused = [REMOVED_BY_A_SAVE, IMPERSONAL, SHORT_LIVED].concat();
    reached.retain(|kind, is_reached| !*is_reached && !excused.contains(&kind.as_str()));
    assert!(
        reached.is_empty(),
        "erasure would leave {:?}. Keep each in its case's partition, give it `Item::about`, or list it in this file",
        reached.keys()
    );
}
