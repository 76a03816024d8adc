use crate::support::*;

#[test]
fn a_mail_outage_fails_no_request_and_loses_no_mail() {
    let world = World::start();
    let id = world.approved(json!({ "contact_email": "shop@example.com" }));
    world.settle();
    world.fault(json!({ "service": "ses", "kind": "error" }));
    world.provision(&id).created();
    assert_eq!(world.mail().len(), 1);

    world.heal();
    world.redeliver();
    assert_eq!(world.mail().len(), 2);
    world.mailed_token("shop@example.com", "/invite/");
}

#[test]
fn mail_that_the_stream_gave_up_on_is_sent_by_the_sweep() {
    let world = World::start();
    world.fault(json!({ "function": "relay", "service": "sqs", "kind": "error" }));
    world.signup(json!({}));
    assert!(world.mail().is_empty());
    world.advance(600);
    world.run_schedule("outbox-sweep");
    assert_eq!(world.mail().len(), 1);

    world.heal();
    world.redeliver();
    assert_eq!((world.mail().len(), world.items("outbox").len()), (1, 0));
}

#[test]
fn a_second_delivery_sends_nothing_and_a_poisoned_message_goes_to_the_dead_letter_queue_alone() {
    let world = World::start();
    world.signup(json!({}));
    let delivered = world.queues()["mail"]["sent"][0].clone();
    world.local().send("POST", "/queues/mail", "not a job").ok();
    world.local().send("POST", "/queues/mail", delivered.as_str().map_or(delivered.to_string(), str::to_owned)).ok();
    world.signup(json!({}));
    for _ in 0..6 {
        world.redeliver();
    }
    assert_eq!(world.mail().len(), 2);
    assert_eq!(world.queues()["mail"]["dead"], json!(["not a job"]));
}
