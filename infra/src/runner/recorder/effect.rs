//! What an invocation did to the table, in a form that ignores the ids and times it chose.

use std::collections::BTreeMap;

use anyhow::Result;
use serde_json::{Value, json};
use shared::store::Item;
use shared::store::outbox::{Handled, Outgoing};

use crate::services::dynamodb::{Table, row_of};
use crate::template::text;

/// Kinds that count attempts or remember replies, and so rightly differ when a request is repeated.
pub const INCIDENTAL: &[&str] = &["throttle", "replay"];

/// What a caller who retries may get a second of. Signing in keeps no reply to replay, and the first credential,
/// which nobody received, lapses. These jobs name no change: their workers read the current state.
const REPEATABLE: &[&str] = &["added session", "added platform_pass", "added screening job", "added identity job"];

/// Such as `added application: 1`, or `counter submitted: -1`.
pub type Effect = BTreeMap<String, i64>;

fn by_key(items: &[Value]) -> BTreeMap<(String, String), &Value> {
    items.iter().map(|item| ((text(&item["pk"]["S"]), text(&item["sk"]["S"])), item)).collect()
}

pub fn between(before: &[Value], after: &[Value]) -> Effect {
    let (old, new) = (by_key(before), by_key(after));
    let mut effect = Effect::new();
    for (items, others, sign, verb) in [(&old, &new, -1, "removed"), (&new, &old, 1, "added")] {
        for (key, item) in items {
            let (mut kind, other) = (text(&item["kind"]["S"]), others.get(key));
            if other == Some(item) || INCIDENTAL.contains(&kind.as_str()) || kind == Handled::KIND {
                continue;
            }
            if let Ok(message) = row_of(item).open::<Outgoing>() {
                kind = format!("{} job", message.queue);
            }
            // Counters are sharded by id, so only their sums can be compared.
            if item["data"].is_null() {
                for (name, count) in item.as_object().into_iter().flatten().filter(|(name, _)| name.starts_with("n:")) {
                    // What follows `@` is a time, which differs between runs.
                    let name = name.split('@').next().unwrap_or_default();
                    *effect.entry(format!("{kind} {name}")).or_default() +=
                        sign * text(&count["N"]).parse().unwrap_or(0);
                }
            } else if other.is_none() {
                *effect.entry(format!("{verb} {kind}")).or_default() += 1;
            } else if sign > 0 {
                *effect.entry(format!("changed {kind}")).or_default() += 1;
            }
        }
    }
    effect.retain(|_, count| *count != 0);
    effect
}

/// Where `found` differs from `expected`, in words.
pub fn difference(expected: &Effect, found: &Effect, may_audit_again: bool) -> Option<String> {
    let mut names: Vec<_> = expected.keys().chain(found.keys().filter(|name| !expected.contains_key(*name))).collect();
    let count = |effect: &Effect, name: &String| effect.get(name).copied().unwrap_or(0);
    names.retain(|name| match (count(found, name), count(expected, name)) {
        (found, expected) if found > expected && expected > 0 => {
            !(REPEATABLE.contains(&name.as_str()) || (may_audit_again && *name == "added audit_entry"))
        }
        (found, expected) => found != expected,
    });
    let lines = names.iter().map(|name| format!("{name} {} for {}", count(found, name), count(expected, name)));
    (!names.is_empty()).then(|| lines.collect::<Vec<_>>().join(", "))
}

/// Puts the table back from `now` to `wanted`.
pub async fn restore(table: &Table, now: &[Value], wanted: &[Value]) -> Result<()> {
    let (now, wanted) = (by_key(now), by_key(wanted));
    let extra = now.iter().filter(|(key, _)| !wanted.contains_key(*key));
    let lacking = wanted.iter().filter(|(key, item)| now.get(*key) != Some(*item));
    let requests: Vec<_> = extra
        .map(|(_, item)| json!({"DeleteRequest": {"Key": {"pk": item["pk"], "sk": item["sk"]}}}))
        .chain(lacking.map(|(_, item)| json!({"PutRequest": {"Item": item}})))
        .collect();
    for batch in requests.chunks(25) {
        table.call("BatchWriteItem", json!({"RequestItems": {&table.name: batch}})).await?;
    }
    Ok(())
}
