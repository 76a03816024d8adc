use std::collections::BTreeSet;

use crate::{organization::assert_table_sound, oversight::*, support::*};

fn next(client: &Client, skip: &[&String]) -> Value {
    client.keyed(&new_id()).post("/platform/work/next", json!({ "skip": skip })).ok()["id"].clone()
}

#[test]
fn whatever_waits_is_listed_once_a_case_longest_first_until_it_is_done() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    let live = &owner.application_id;
    assert!(world.work("").is_empty());

    let request = request_account(&owner, json!({}));
    let new = world.signup(json!({ "company_name": "Quillon Freight", "cr_number": "1010999999" }));
    let key = upload(&owner.client.get("/setup/kyc/upload-url?type=cr").ok(), PDF);
    owner.client.post("/setup/kyc", json!({ "cr_doc_key": key })).ok();
    world.load_list("own", &["name\nQuillon Freight\n"]);
    let both = [(live.clone(), json!(["documents", "bank_change"])), (new.clone(), json!(["review", "hits"]))];
    assert_eq!(world.work(""), both);
    assert_eq!(world.work("kind=hits"), both[1..]);
    assert_eq!(world.staff().get("/platform/signups?q=quillon").ok()[0]["waits_for"], both[1].1);

    world.step(live, "assign").ok();
    assert_eq!(world.work("assigned_to=me"), both[..1]);
    assert_eq!(world.work("assigned_to=none"), both[1..]);
    let meta = world.admin().get("/platform/work").body["meta"].clone();
    assert_eq!([&meta["all"], &meta["mine"], &meta["unassigned"], &meta["kinds"]["review"]], [2, 0, 1, 1]);
    assert_table_sound(&world);

    assert_eq!(world.step(live, "kyc_review").ok()["waits_for"], json!(["bank_change"]));
    sign(&world.staff(), live, "approve_bank_change", request).ok();
    world.step(&new, "reject").ok();
    let approved = world.approved(json!({}));
    assert_eq!(world.work(""), [(approved.clone(), json!(["provisioning"]))]);
    world.provision(&approved).created();
    assert!(world.work("").is_empty());
    assert_table_sound(&world);
}

#[test]
fn next_case_never_gives_two_reviewers_the_same_one_or_anyone_their_own() {
    let world = World::start();
    let reviewers = [world.staff(), world.admin()];
    let own = world.signup(json!({ "contact_email": world.credentials["staff"]["email"] }));
    assert_eq!(next(&reviewers[0], &[]), Value::Null);
    assert_eq!(reviewers[0].get("/platform/work").ok(), json!([]));
    assert_eq!(next(&reviewers[1], &[]), own);

    let cases: Vec<_> = (0..6).map(|_| world.signup(json!({}))).collect();
    let mut taken = vec![own];
    for pair in cases.chunks(2) {
        let skip: Vec<_> = taken.iter().collect();
        let given = race(2, |n| text(&next(&reviewers[n], &skip)));
        assert_eq!(BTreeSet::from_iter(&given), BTreeSet::from_iter(pair));
        taken.extend(given);
    }
    // What they have taken and not finished stays theirs, and comes again.
    assert_eq!(next(&reviewers[0], &[]), taken[1]);
    assert_eq!(next(&reviewers[0], &[&taken[1], &taken[3], &taken[5]]), Value::Null);
    assert_eq!(world.events(&taken[1], "assigned").len(), 1);
    assert_table_sound(&world);
}
