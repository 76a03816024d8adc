//! The injected faults themselves. `make test-faults` aims them at every writing flow of the suite.

use super::*;

#[test]
fn a_commit_whose_reply_is_lost_is_replayed_to_the_retry() {
    let world = World::start();
    let (form, client) = (signup_form(json!({})), world.anonymous().keyed("one"));
    world.fault(json!({ "function": "signup", "operation": "TransactWriteItems", "kind": "reply_lost" }));
    assert_eq!(client.post("/signup", form.clone()).status, 503);
    let committed = world.items("application");

    world.heal();
    assert_eq!(client.post("/signup", form).ok()["id"], committed[0]["id"]);
    assert_eq!((world.items("application").len(), world.mail().len()), (1, 1));
}

#[test]
fn a_fault_skips_and_ends_as_ordered_and_a_conflict_meets_only_writes() {
    let world = World::start();
    world.fault(json!({ "function": "signup", "kind": "conflict", "skip": 1, "times": 2 }));
    let calls = world.calls("signup", || (0..3).for_each(|_| drop(world.signup(json!({})))));
    let writes: Value = calls.into_iter().filter(|call| call["operation"] == "TransactWriteItems").collect();
    assert_eq!(json!(column(&writes, "fault")), json!([null, "conflict", "conflict", null, null]));
    assert_eq!(world.items("application").len(), 3);
}

#[test]
fn a_misspelt_fault_is_refused() {
    let world = World::start();
    world.local().post("/faults", json!({ "kind": "error", "servise": "s3" })).refused(422, "VALIDATION");
    world.local().post("/faults", json!({ "kind": "explosion" })).refused(422, "VALIDATION");
}

#[test]
fn a_signup_and_its_mail_survive_each_fault_at_each_call() {
    let record = tempfile::tempdir().unwrap();
    let world = World::with(&["--record", record.path().to_str().unwrap(), "--sweep-faults"]);
    world.signup(json!({}));
    assert_eq!(world.local().post("/report", json!({})).ok()["problems"], json!([]));

    let flows = std::fs::read_dir(record.path().join("flows")).unwrap().flatten();
    let flows: Vec<Value> =
        flows.map(|file| serde_json::from_slice(&std::fs::read(file.path()).unwrap()).unwrap()).collect();
    for function in ["signup", "relay", "mailer"] {
        let outcome = &flows.iter().find(|flow| flow["function"] == function).expect(function)["outcome"];
        assert!(outcome["trials"].as_u64() > outcome["calls"].as_u64().map(|calls| 3 * calls), "{outcome}");
    }
}
