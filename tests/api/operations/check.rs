use super::*;

fn stored(world: &World, kind: &str) -> Value {
    let scan = json!({
        "FilterExpression": "#kind = :kind",
        "ExpressionAttributeNames": { "#kind": "kind" },
        "ExpressionAttributeValues": { ":kind": { "S": kind } },
    });
    let item = dynamodb(world, "operator", "Scan", scan).body["Items"][0].clone();
    assert!(item.is_object(), "there is no {kind}");
    item
}

fn put(world: &World, item: &Value) {
    dynamodb(world, "operator", "PutItem", json!({ "Item": item })).ok();
}

fn delete(world: &World, item: &Value) {
    dynamodb(world, "operator", "DeleteItem", json!({ "Key": { "pk": item["pk"], "sk": item["sk"] } })).ok();
}

fn with_data(item: &Value, changes: Value) -> Value {
    let data = merged(serde_json::from_str(&text(&item["data"]["S"])).unwrap(), changes);
    merged(item.clone(), json!({ "data": { "S": data.to_string() } }))
}

#[track_caller]
fn assert_sound(world: &World) {
    let output = operate(world, &["check"]);
    assert!(output.status.success() && printed(&output).contains("no problems"), "{}", printed(&output));
}

#[track_caller]
fn assert_finds(world: &World, problem: &str) {
    let output = operate(world, &["check"]);
    assert!(output.status.code() == Some(1) && printed(&output).contains(problem), "{problem}: {}", printed(&output));
}

fn busy_world() -> World {
    let world = World::start();
    world.owner(json!({}));
    world.step(&world.signup(json!({})), "reject").ok();
    world.signup(json!({}));
    world.settle();
    world
}

#[test]
fn each_missing_item_is_named() {
    let world = busy_world();
    assert_sound(&world);
    for (kind, problem) in [
        ("member", "organization without an owner"),
        ("merchant", "organization without a headquarter"),
        ("catalog", "merchant without a catalog"),
        ("organization", "stray marker: SLUG#"),
        ("organization_slug", "missing marker: SLUG#"),
        ("merchant_slug", "missing marker: ORGANIZATION#"),
        ("owner_seat", "missing marker: ORGANIZATION#"),
        ("tally", "counter too low"),
        ("user", "stray marker: EMAIL#"),
        ("application", "counter too high"),
        ("card", "missing or outdated queue card"),
        ("audit_entry", "audit entry missing"),
        ("audit_head", "audit entry outside its chain"),
    ] {
        let item = stored(&world, kind);
        delete(&world, &item);
        assert_finds(&world, problem);
        put(&world, &item);
    }
    assert_sound(&world);
}

#[test]
fn each_altered_item_is_named() {
    let world = busy_world();
    let mut counts = stored(&world, "queue_counts");
    let cell = counts.as_object().unwrap().keys().find(|name| name.starts_with("n:")).unwrap().clone();
    counts[cell] = json!({ "N": "-1" });
    for (altered, problem) in [
        (counts, "counter too low"),
        (with_data(&stored(&world, "member"), json!({ "role": "staff" })), "organization without an owner"),
        (with_data(&stored(&world, "merchant"), json!({ "slug": "other" })), "stray marker"),
        (with_data(&stored(&world, "catalog"), json!({ "channels": [] })), "without a catalog of its last save"),
        (with_data(&stored(&world, "assignment"), json!({ "is_owner": false })), "stray marker: ORGANIZATION#"),
        (with_data(&stored(&world, "user_email"), json!({ "user": new_id() })), "stray marker"),
        (with_data(&stored(&world, "audit_entry"), json!({ "previous": "0" })), "audit entry was altered"),
        (with_data(&stored(&world, "user"), json!({ "role": 7 })), "does not open"),
        (merged(stored(&world, "card"), json!({ "gsi1pk": { "S": "elsewhere" } })), "card in the wrong index"),
        (merged(stored(&world, "card"), json!({ "kind": { "S": "postcard" } })), "unknown kind `postcard`"),
    ] {
        let key = json!({ "Key": { "pk": altered["pk"], "sk": altered["sk"] } });
        let original = dynamodb(&world, "operator", "GetItem", key).body["Item"].clone();
        put(&world, &altered);
        assert_finds(&world, problem);
        put(&world, &original);
    }
    assert_sound(&world);
}

#[test]
fn an_outbox_message_counts_as_stuck_only_once_it_is_old() {
    let world = World::start();
    world.fault(json!({ "service": "sqs", "kind": "error" }));
    world.signup(json!({}));
    assert_sound(&world);

    put(&world, &with_data(&stored(&world, "outbox"), json!({ "created_at": "2026-01-01T00:00:00Z" })));
    assert_finds(&world, "stuck outbox message");
    assert!(operate(&world, &["redrive", "outbox"]).status.success());
    assert_sound(&world);
}

#[test]
fn an_unfinished_onboarding_is_sound_while_its_saga_is_young() {
    let world = World::start();
    world.fault(json!({ "function": "admin-onboard", "operation": "TransactWriteItems", "skip": 1, "kind": "error" }));
    let order = json!({ "organization": { "name": "A" }, "owner": { "email": "a@a.example" }, "license": { "plan_code": "a" } });
    world.staff().post("/platform/organizations/onboard", order).expect(503);
    assert_sound(&world);

    world.fault(json!({ "function": "saga-sweep", "kind": "error" }));
    let saga = stored(&world, "saga");
    put(&world, &with_data(&saga, json!({ "started_at": "2026-01-01T00:00:00Z" })));
    assert_finds(&world, "stuck onboarding");
    delete(&world, &saga);
    assert_finds(&world, "hidden organization that no saga will finish or undo");
}

#[test]
fn a_table_can_be_checked_by_name_or_in_a_folder_that_is_not_running() {
    let world = busy_world();
    let endpoints = endpoints(&world);
    let by_name =
        ["check", "--table", &text(&endpoints["table"]), "--dynamodb-endpoint", &text(&endpoints["dynamodb"])];
    let expected = format!("{} items, no problems\n", world.table().len());
    assert_eq!(printed(&program().args(by_name).output().unwrap()), expected);

    let copy = tempfile::tempdir().unwrap();
    for file in std::fs::read_dir(world.data_dir()).unwrap().flatten().filter(|entry| entry.path().is_file()) {
        std::fs::copy(file.path(), copy.path().join(file.file_name())).unwrap();
    }
    assert_eq!(printed(&program().arg("check").arg("--data-dir").arg(copy.path()).output().unwrap()), expected);
}

#[test]
fn a_folder_without_data_is_refused_and_left_empty() {
    let folder = tempfile::tempdir().unwrap();
    let output = program().arg("check").arg("--data-dir").arg(folder.path()).output().unwrap();
    assert!(!output.status.success() && printed(&output).contains("holds no Gangway data"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn webhook_deliveries_are_held_to_their_counts_while_they_are_in_the_log() {
    let (world, receiver) = (World::start(), crate::host::receiver::Receiver::start());
    world.admin().post("/admin/webhooks", json!({ "url": receiver.url })).created();
    world.signup(json!({}));
    world.settle();
    assert_sound(&world);
    for (kind, problem) in [("webhook_delivery", "counter too high"), ("delivery_counts", "counter too low")] {
        let item = stored(&world, kind);
        delete(&world, &item);
        assert_finds(&world, &format!("{problem}: WEBHOOK#"));
        put(&world, &item);
    }
    put(&world, &merged(stored(&world, "delivery_counts"), json!({ "sk": { "S": "COUNT#2026-01" } })));
    assert_sound(&world);
}
