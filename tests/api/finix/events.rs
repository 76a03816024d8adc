use super::*;
use crate::account::provider::now;

const EMAIL: &str = "seller@mail.example";
const WEBHOOK: &str = "/webhooks/finix";

fn seller(world: &World) -> (Client, Story) {
    let client = buyer(world, EMAIL);
    let story = Story::of(&client.post(ONBOARD, json!({})).created());
    (client, story)
}

#[test]
fn a_forged_or_stale_event_is_refused_and_the_empty_test_event_is_answered() {
    let world = World::start();
    let body = seller(&world).1.form_completed().to_string();
    let (good, before) = (sender(&world, &body, now()), world.table());
    for (forger, code) in [
        (good.without("authorization"), "UNAUTHENTICATED"),
        (good.bearer("a guess"), "UNAUTHENTICATED"),
        (good.with("authorization", "Basic Og=="), "UNAUTHENTICATED"),
        (good.without("finix-signature"), "INVALID_SIGNATURE"),
        (sender(&world, "another body", now()), "INVALID_SIGNATURE"),
        (sender(&world, &body, now() - 400), "INVALID_SIGNATURE"),
    ] {
        forger.send("POST", WEBHOOK, body.clone()).refused(401, code);
    }
    for empty in ["", "{}", " { }\n"] {
        world.anonymous().send("POST", WEBHOOK, empty).ok();
    }
    sender(&world, "not JSON", now()).send("POST", WEBHOOK, "not JSON").refused(400, "INVALID_EVENT");
    assert!(world.table() == before);
}

#[test]
fn basic_credentials_work_without_a_signing_key() {
    let world = World::with(&["--secret", r#"finix={"webhook_username":"finix","webhook_password":"a:b"}"#]);
    let post = |pair: &str| {
        let basic = format!("Basic {}", data_encoding::BASE64.encode(pair.as_bytes()));
        world.anonymous().with("authorization", &basic).post(WEBHOOK, Story("obf_1".into()).form_completed())
    };
    post("finix:a").refused(401, "UNAUTHENTICATED");
    post("finix:a:b").ok();
    assert_eq!(world.items("finix_event").len(), 1);
}

#[test]
fn a_merchants_events_wait_for_the_forms_and_a_late_pending_does_not_undo_an_approval() {
    let world = World::start();
    let (client, story) = seller(&world);
    send(&world, &story.verification(0, 5, "SUCCEEDED"));
    send(&world, &story.merchant(5, "APPROVED", true));
    world.settle();
    me_has(&client, json!({ "onboarding_state": "PENDING" }));

    send(&world, &story.form_completed());
    world.settle();
    send(&world, &story.merchant(0, "PROVISIONING", false));
    send(&world, &story.verification(0, 0, "PENDING"));
    world.settle();
    has(
        &client.get(STATUS).ok(),
        json!({ "is_merchant": true, "onboarding_state": "APPROVED", "verification_state": "SUCCEEDED" }),
    );
}

#[test]
fn an_approval_sent_many_times_at_once_provisions_and_mails_once() {
    let world = World::start();
    let (client, story) = seller(&world);
    let (repeated, mails) = (story.merchant(5, "APPROVED", true), world.mail().len());
    race(9, |n| {
        send(&world, &[&repeated, &story.merchant(5, "APPROVED", true), &story.form_completed()][n % 3].clone())
    });
    assert_eq!((world.items("organization").len(), world.mail().len() - mails), (1, 1));
    assert_eq!(world.items("finix_event").len(), 1 + 3 + 3);
    me_has(&client, json!({ "isMerchant": true }));
}

#[test]
fn unknown_entities_states_and_merchants_harm_nobody_and_bank_details_are_not_kept() {
    let world = World::start();
    let (client, story) = seller(&world);
    send(&world, &story.form_completed());
    send(&world, &event("instrument", json!({ "id": "PI1", "account_number": "000123456789" })));
    send(&world, &Story("obf_of_someone_else".into()).merchant(5, "APPROVED", true));
    send(&world, &story.merchant(1, "SOMETHING_NEW", false));
    has(&world.queues()["finix"], json!({ "waiting": 0, "dead": [] }));
    me_has(&client, json!({ "onboarding_state": "PROVISIONING", "isMerchant": false }));
    assert!(!json!(world.table()).to_string().contains("000123456789"));

    send(&world, &story.merchant(2, "APPROVED", true));
    send(&world, &story.merchant(3, "SOMETHING_NEW", true));
    world.settle();
    me_has(&client, json!({ "isMerchant": true }));
}

#[test]
fn an_event_is_stored_before_it_is_answered_and_outlasts_a_failing_worker() {
    let world = World::start();
    let (client, story) = seller(&world);
    world.fault(json!({ "function": "finix-events", "service": "dynamodb", "kind": "error" }));
    send(&world, &story.form_completed());
    send(&world, &story.merchant(5, "APPROVED", true));
    assert_eq!(world.items("finix_event").len(), 2);
    me_has(&client, json!({ "isMerchant": false }));
    world.heal();
    world.redeliver();
    me_has(&client, json!({ "isMerchant": true }));
}
