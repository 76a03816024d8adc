use shared::{
    domain::id::MessageId,
    function::Queue,
    store::{Row, outbox::Outgoing},
};

use super::*;

/// More than the stream retries, and then for as long as a queue still does.
fn exhaust_retries(world: &World) {
    (0..12).for_each(|_| world.redeliver());
    let is_retrying = || world.queues().as_object().unwrap().values().any(|queue| queue["waiting"] != 0);
    (0..100).take_while(|_| is_retrying()).for_each(|_| world.redeliver());
}

#[test]
fn a_message_that_failed_on_any_queue_is_tried_again_within_five_minutes() {
    let world = World::start();
    for queue in Queue::ALL {
        world.local().send("POST", &format!("/queues/{queue}"), "not json").ok();
    }
    let tries = |queue: &Queue| {
        let name = format!(r#""queue":"{queue}""#);
        world.logs().lines().filter(|line| line.contains("a job failed") && line.contains(&name)).count()
    };
    for expected in [1, 2] {
        world.settle();
        assert_eq!(Queue::ALL.iter().map(tries).collect::<Vec<_>>(), vec![expected; Queue::ALL.len()]);
        world.advance(300);
    }
}

#[test]
fn mail_that_died_in_an_outage_goes_out_once_after_a_redrive() {
    let world = World::start();
    world.fault(json!({ "service": "ses", "kind": "error" }));
    world.signup(json!({ "contact_email": "owner@acme.example" }));
    exhaust_retries(&world);
    assert_eq!(world.queues()["mail"]["dead"].as_array().unwrap().len(), 1);
    assert!(world.mail().is_empty());

    world.heal();
    assert!(printed(&operate(&world, &["redrive"])).contains("mail: 1 resent"));
    assert_eq!(world.mail_to("owner@acme.example").len(), 1);
    assert_eq!(world.queues()["mail"]["dead"], json!([]));
    assert_eq!(printed(&operate(&world, &["redrive", "mail"])), "mail: 0 resent\n");
}

#[test]
fn records_that_the_stream_gave_up_on_are_resent_from_the_table() {
    let world = World::start();
    world.fault(json!({ "service": "sqs", "kind": "error" }));
    world.signup(json!({ "contact_email": "owner@acme.example" }));
    exhaust_retries(&world);
    assert_ne!(world.queues()["outbox"]["dead"], json!([]));

    world.heal();
    assert!(operate(&world, &["redrive", "outbox"]).status.success());
    assert_eq!(world.queues()["outbox"]["dead"], json!([]));
    exhaust_retries(&world);
    assert_eq!(world.mail_to("owner@acme.example").len(), 1);
    assert!(world.items("outbox").is_empty());
}

#[test]
fn a_poisoned_message_dies_alone_on_every_queue() {
    let world = World::start();
    let queues: Vec<_> = world.queues().as_object().unwrap().keys().filter(|name| *name != "outbox").cloned().collect();
    let poisons = ["not json", r#"{"id":7}"#];
    for (queue, poison) in queues.iter().flat_map(|queue| poisons.map(|poison| (queue, poison))) {
        world.local().send("POST", &format!("/queues/{queue}"), poison).ok();
    }
    world.signup(json!({ "contact_email": "owner@acme.example" }));
    assert_eq!(world.mail_to("owner@acme.example").len(), 1);

    exhaust_retries(&world);
    let after = world.queues();
    for queue in &queues {
        assert_eq!(
            (&after[queue]["dead"], &after[queue]["waiting"]),
            (&json!(["not json", { "id": 7 }]), &json!(0)),
            "{queue}"
        );
    }
}

#[test]
fn a_poisoned_stream_record_holds_up_later_ones_only_until_its_retries_end() {
    let world = World::start();
    let poison =
        json!({ "pk": { "S": "OUTBOX#x" }, "sk": { "S": "MESSAGE" }, "kind": { "S": "outbox" }, "data": { "S": "{" } });
    dynamodb(&world, "operator", "PutItem", json!({ "Item": poison })).ok();
    world.signup(json!({ "contact_email": "owner@acme.example" }));
    assert!(world.mail().is_empty());

    exhaust_retries(&world);
    assert_eq!(world.mail_to("owner@acme.example").len(), 1);
    assert_eq!(world.queues()["outbox"]["dead"].as_array().unwrap().len(), 1);
}

#[test]
fn delivering_every_message_again_changes_nothing() {
    let world = World::start();
    world.owner(json!({}));
    let (table, mail) = (world.table(), world.mail().len());
    for (queue, state) in world.queues().as_object().unwrap() {
        for body in state["sent"].as_array().unwrap() {
            world.local().post(&format!("/queues/{queue}"), body.clone()).ok();
        }
    }
    assert_eq!((world.table(), world.mail().len()), (table, mail));
}

#[test]
fn the_sweep_sends_a_stuck_message_to_any_queue() {
    let world = World::start();
    world.fault(json!({ "function": "relay", "kind": "error" }));
    let (now, body) = (chrono::Utc::now(), "stuck");
    for &queue in Queue::ALL {
        let message = Outgoing { id: MessageId::generate(now), queue, body: body.into(), created_at: now };
        let row = Row::of(&message).unwrap();
        let (_, listed) = &row.indexes[0];
        let item = json!({
            "pk": { "S": row.key.pk }, "sk": { "S": row.key.sk }, "gsi1pk": { "S": listed.pk }, "gsi1sk": { "S": listed.sk },
            "kind": { "S": row.kind }, "format": { "N": "1" }, "version": { "N": "1" }, "data": { "S": row.data },
        });
        dynamodb(&world, "operator", "PutItem", json!({ "Item": item })).ok();
    }
    world.advance(600);
    world.run_schedule("outbox-sweep");
    let queues = world.queues();
    for queue in Queue::ALL {
        assert_eq!(queues[queue.as_str()]["sent"], json!([body]), "{queue}");
    }
}
