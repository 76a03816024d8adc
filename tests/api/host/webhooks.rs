use std::collections::BTreeSet;

use shared::domain::event::Event;

use super::receiver::Receiver;
use crate::support::*;

/// Gives the endpoint's path and its secret.
fn add(world: &World, receiver: &Receiver, topics: Value) -> (String, Value) {
    let endpoint = world.admin().post("/admin/webhooks", json!({ "url": receiver.url, "topics": topics })).created();
    (format!("/admin/webhooks/{}", text(&endpoint["id"])), endpoint["secret"].clone())
}

fn latest(world: &World, endpoint: &str) -> Value {
    world.settle();
    world.admin().get(&format!("{endpoint}/deliveries")).ok()[0].clone()
}

fn wait_and_retry(world: &World, seconds: u64) {
    world.advance(seconds);
    world.run_schedule("webhook-retries");
    world.settle();
}

#[test]
fn events_arrive_signed_so_that_the_standard_library_accepts_them() {
    let (world, everything, members) = (World::start(), Receiver::start(), Receiver::start());
    let (endpoint, secret) = add(&world, &everything, Value::Null);
    let (_, other_secret) = add(&world, &members, json!(["member"]));
    let owner = world.owner(json!({}));

    let received = everything.take(&world);
    assert!(received.iter().all(|it| it.is_signed_by(&secret) && !it.is_signed_by(&other_secret)));
    let types: BTreeSet<String> = received.iter().map(|it| text(&it.event()["type"])).collect();
    for expected in
        ["application.submitted", "application.approved", "organization.created", "merchant.created", "member.added"]
    {
        assert!(types.contains(expected), "{expected} in {types:?}");
    }
    let joined = members.take(&world);
    assert_eq!(joined.len(), 1);
    assert_eq!(
        joined[0].event()["data"],
        json!({ "organization_id": owner.organization_id, "user_id": owner.user_id, "role": "owner", "merchant_ids": null })
    );

    let log = world.admin().get(&format!("{endpoint}/deliveries?per_page=100"));
    assert_eq!(log.body["meta"]["total"], received.len());
    assert_eq!(column(&log.ok(), "status"), vec!["delivered"; received.len()]);
    let stored = json!([world.table(), world.queues(), world.logs(), world.admin().get("/admin/webhooks").ok()]);
    assert!(!stored.to_string().contains(&text(&secret)[6..]));
}

#[test]
fn an_endpoint_can_subscribe_to_the_topic_of_every_event() {
    let (world, receiver) = (World::start(), Receiver::start());
    let topics: BTreeSet<_> = Event::DECLARED.iter().map(|event| event.kind.split('.').next()).collect();
    add(&world, &receiver, json!(topics));
}

#[test]
fn a_failed_delivery_is_tried_again_later_under_the_same_id() {
    let (world, receiver) = (World::start(), Receiver::start());
    let (endpoint, secret) = add(&world, &receiver, Value::Null);
    receiver.answer(500);
    world.signup(json!({}));
    assert_eq!(latest(&world, &endpoint)["status"], "pending");
    wait_and_retry(&world, 0);
    let first = receiver.take(&world);
    assert_eq!(first.len(), 1);

    receiver.answer(200);
    wait_and_retry(&world, 61);
    let second = receiver.take(&world);
    assert_eq!(second.len(), 1);
    assert!(second[0].is_signed_by(&secret));
    assert_eq!((&second[0].headers["webhook-id"], &second[0].body), (&first[0].headers["webhook-id"], &first[0].body));
    assert_eq!(column(&latest(&world, &endpoint)["attempts"], "status"), [500, 200]);
}

#[test]
fn a_redirect_is_not_followed_and_after_ten_failures_only_a_resend_delivers() {
    let (world, receiver) = (World::start(), Receiver::start());
    let (endpoint, _) = add(&world, &receiver, Value::Null);
    receiver.answer(307);
    world.signup(json!({}));
    world.settle();
    for _ in 0..12 {
        wait_and_retry(&world, 24 * 3600 + 60);
    }
    let delivery = latest(&world, &endpoint);
    assert_eq!((&delivery["status"], receiver.take(&world).len()), (&json!("failed"), 10));

    receiver.answer(200);
    world.admin().post(&format!("{endpoint}/deliveries/{}/resend", text(&delivery["id"])), json!({})).expect(202);
    assert_eq!((&latest(&world, &endpoint)["status"], receiver.take(&world).len()), (&json!("delivered"), 1));
    world.admin().post(&format!("{endpoint}/deliveries/{}/resend", new_id()), json!({})).refused(404, "NOT_FOUND");

    world.advance(20 * 24 * 3600);
    let log = world.admin().get(&format!("{endpoint}/deliveries"));
    assert_eq!((log.ok(), &log.body["meta"]["total"]), (json!([]), &json!(0)));
}

#[test]
fn a_message_that_the_queue_repeats_is_delivered_once() {
    let (world, receiver) = (World::start(), Receiver::start());
    add(&world, &receiver, Value::Null);
    world.signup(json!({}));
    let queues = world.queues();
    for queue in ["events", "deliveries"] {
        let body = &queues[queue]["sent"][0];
        world
            .local()
            .send("POST", &format!("/queues/{queue}"), body.as_str().map_or(body.to_string(), str::to_owned))
            .ok();
    }
    assert_eq!(receiver.take(&world).len(), 1);
}

#[test]
fn a_rotated_secret_overlaps_and_a_paused_or_removed_endpoint_gets_nothing() {
    let (world, receiver) = (World::start(), Receiver::start());
    let (endpoint, old) = add(&world, &receiver, Value::Null);
    let new = world.admin().patch(&endpoint, json!({ "rotate_secret": true })).ok()["secret"].clone();
    world.signup(json!({}));
    let received = receiver.take(&world).remove(0);
    assert!(old != new && received.is_signed_by(&old) && received.is_signed_by(&new));
    world.advance(24 * 3600);
    world.signup(json!({}));
    assert_eq!(receiver.take(&world)[0].headers["webhook-signature"].to_str().unwrap().split(' ').count(), 1);

    assert_eq!(world.admin().patch(&endpoint, json!({ "enabled": false })).ok()["secret"], Value::Null);
    world.signup(json!({}));
    assert!(receiver.take(&world).is_empty());
    world.admin().delete(&endpoint).ok();
    world.signup(json!({}));
    assert!(receiver.take(&world).is_empty());
    assert_eq!(world.admin().get("/admin/webhooks").ok(), json!([]));
}

/// No event is published here, so nothing is ever sent to these URLs.
#[test]
fn an_endpoint_must_be_https_and_public_and_there_are_at_most_ten() {
    let (world, receiver) = (World::start(), Receiver::start());
    let create = |url: &str| world.admin().post("/admin/webhooks", json!({ "url": url }));
    assert_eq!(create("http://hooks.example/").invalid(&["url"])["url"][0], "https_required");
    assert_eq!(create("https://db.internal/").invalid(&["url"])["url"][0], "private_address");
    let (endpoint, _) = add(&world, &receiver, Value::Null);
    world.admin().patch(&endpoint, json!({ "url": "https://db.internal/" })).invalid(&["url"]);
    for _ in 1..10 {
        create(&receiver.url).created();
    }
    create(&receiver.url).refused(422, "LIMIT_REACHED");
}
