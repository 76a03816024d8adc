use super::{provider::*, *};
use crate::buyer::complete_profile;

const EMAIL: &str = "buyer@mail.example";
const SYNC: &str = "PATCH /v1/users/user_1/metadata";

fn metadata(world: &World, provider: &Provider) -> Value {
    world.settle();
    provider.books().users["user_1"]["public_metadata"].clone()
}

fn signed_in() -> (Provider, World, Client) {
    let provider = Provider::start();
    let world = provider.world(&[]);
    provider.add_user(clerk_user("user_1", EMAIL, "verified"));
    let client = provider.clerk(&world, "user_1", json!({}));
    client.get("/me").ok();
    world.settle();
    (provider, world, client)
}

#[test]
fn a_first_call_makes_one_user_before_after_or_together_with_the_webhook() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let announce =
        |id: &str| deliver(&world, "user.created", clerk_user(id, &format!("{id}@mail.example"), "verified"));
    let call = |id: &str| provider.clerk(&world, id, json!({})).get("/me");

    let early = call("before").ok();
    has(&early, json!({ "onboarding_status": "incomplete", "isMerchant": false, "email": null }));
    announce("before").ok();
    has(&call("before").ok(), json!({ "id": early["id"], "email": "before@mail.example", "name": "Testari" }));

    announce("after").ok();
    announce("after").ok();
    has(&call("after").ok(), json!({ "email": "after@mail.example", "email_verified": true }));

    let replies = race(12, |n| if n % 3 == 0 { announce("together") } else { call("together") });
    assert_eq!(having(&replies, 200), 12, "{replies:?}");
    let me = call("together").ok();
    has(&me, json!({ "email": "together@mail.example" }));
    assert!(replies.iter().map(|reply| &reply.body["data"]["id"]).all(|id| id.is_null() || *id == me["id"]));
    assert_eq!(world.items("user").len(), 2 + 3);
}

#[test]
fn a_forged_stale_or_unsigned_webhook_changes_nothing() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let body = json!({ "type": "user.created", "data": clerk_user("user_1", EMAIL, "verified") }).to_string();
    let before = world.table();
    for sender in [
        world.anonymous(),
        signed(&world, "whsec_YW5vdGhlciBrZXk=", now(), &body),
        signed(&world, WEBHOOK_SECRET, now() - 400, &body),
        signed(&world, WEBHOOK_SECRET, now() + 400, &body),
        signed(&world, WEBHOOK_SECRET, now(), &body.replace("buyer", "other")),
        signed(&world, WEBHOOK_SECRET, now(), &body).with("svix-id", "msg_2"),
    ] {
        sender.send("POST", "/webhooks/clerk", body.clone()).refused(401, "INVALID_SIGNATURE");
    }
    signed(&world, WEBHOOK_SECRET, now(), "[]").send("POST", "/webhooks/clerk", "[]").refused(400, "INVALID_EVENT");
    deliver(&world, "session.created", json!({ "id": "sess_1" })).ok();
    deliver(&world, "user.deleted", json!({ "deleted": true })).ok();
    assert!(world.table() == before);
}

#[test]
fn updates_count_in_the_order_of_clerks_own_times_and_are_not_synced_back() {
    let (provider, world, client) = signed_in();
    let syncs = provider.count(SYNC);
    let update = |email, at: i64| {
        deliver(&world, "user.updated", merged(clerk_user("user_1", email, "verified"), json!({ "updated_at": at })))
            .ok()
    };
    update("newest@mail.example", 1_700_000_002_000);
    update("older@mail.example", 1_700_000_001_000);
    me_has(&client, json!({ "email": "newest@mail.example" }));
    let stale_claims = provider.clerk(&world, "user_1", json!({ "email": EMAIL, "email_verified": true }));
    me_has(&stale_claims, json!({ "email": "newest@mail.example" }));
    world.settle();
    assert_eq!(provider.count(SYNC), syncs);
}

#[test]
fn a_user_whose_primary_address_is_not_listed_is_still_made() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let changes = json!({
        "email_addresses": [],
        "primary_phone_number_id": "idn_3",
        "phone_numbers": [{ "id": "idn_3", "phone_number": "+15555550100", "verification": null }],
        "unsafe_metadata": { "requested_role": "client" },
    });
    deliver(&world, "user.created", merged(clerk_user("user_1", EMAIL, "verified"), changes)).ok();
    me_has(
        &provider.clerk(&world, "user_1", json!({})),
        json!({ "email": null, "phone": "+15555550100", "role": "consumer" }),
    );
}

#[test]
fn a_deleted_login_is_erased_and_neither_its_token_nor_a_late_event_brings_it_back() {
    let (provider, world, client) = signed_in();
    for id in ["user_1", "never_seen"] {
        deliver(&world, "user.deleted", json!({ "id": id, "deleted": true })).ok();
        deliver(&world, "user.created", clerk_user(id, EMAIL, "verified")).ok();
        provider.clerk(&world, id, json!({})).get("/me").refused(401, "UNAUTHENTICATED");
    }
    client.get("/onboarding/status").refused(401, "UNAUTHENTICATED");
    assert_eq!(user_count(&world), 0);
    let kept = json!(world.table()).to_string().to_lowercase();
    assert!(!kept.contains(EMAIL) && !kept.contains("testari"), "{kept}");
}

#[test]
fn deleting_a_login_keeps_a_business_and_does_not_lift_a_suspension() {
    let (provider, world, client) = signed_in();
    let id = id_of(&client);
    act(&world, &id, "suspend", json!({ "reason": "Fraud." })).ok();
    deliver(&world, "user.deleted", json!({ "id": "user_1" })).ok();
    provider.add_user(clerk_user("user_2", EMAIL, "verified"));
    me_has(&provider.clerk(&world, "user_2", json!({})), json!({ "id": id, "code": "SUSPENDED" }));

    let owner = world.owner(json!({}));
    let built_in = prove_mailbox(&world, &owner.email);
    deliver(&world, "user.created", clerk_user("user_3", &owner.email, "verified")).ok();
    deliver(&world, "user.deleted", json!({ "id": "user_3" })).ok();
    me_has(&built_in, json!({ "isMerchant": true, "providers": [] }));
}

#[test]
fn a_stale_token_does_not_hide_a_finished_profile_and_clerk_is_brought_up_to_date() {
    let (provider, world, client) = signed_in();
    has(
        &metadata(&world, &provider),
        json!({ "onboarding_status": "incomplete", "isMerchant": false, "user_id": id_of(&client) }),
    );
    let claims = json!({ "public_metadata": { "onboarding_status": "incomplete", "isMerchant": true, "role": "platform_admin" } });
    let stale = provider.clerk(&world, "user_1", claims);
    complete_profile(&stale);

    let truth = json!({ "onboarding_status": "completed", "isMerchant": false, "role": "consumer" });
    me_has(&stale, truth.clone());
    has(&metadata(&world, &provider), truth);
}

#[test]
fn a_refresh_repairs_clerks_copy_and_asking_again_and_again_stays_within_its_limit() {
    let (provider, world, client) = signed_in();
    let asks: [&dyn Fn() -> Reply; 3] =
        [&|| client.post("/auth/refresh", json!({})), &|| client.with("x-refresh-session", "1").get("/me"), &|| {
            client.with("x-refresh-session", "true").get("/auth/me")
        }];
    for ask in asks {
        provider.add_user(clerk_user("user_1", EMAIL, "verified"));
        assert_eq!(ask().ok(), client.get("/me").ok());
        has(&metadata(&world, &provider), json!({ "role": "consumer" }));
    }
    let before = provider.count(SYNC);
    assert_eq!(having(&race(20, |_| client.post("/auth/refresh", json!({}))), 200), 20);
    world.settle();
    assert!(provider.count(SYNC) - before <= 10);
}

#[test]
fn an_outage_of_clerks_api_fails_no_request_and_is_caught_up_afterwards() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    provider.add_user(clerk_user("user_1", EMAIL, "verified"));
    provider.books().api_is_down = true;
    let client = provider.clerk(&world, "user_1", json!({}));
    me_has(&client, json!({ "email": null }));
    complete_profile(&client);
    client.post("/auth/refresh", json!({})).ok();
    assert_eq!(metadata(&world, &provider), json!({}));

    provider.books().api_is_down = false;
    world.redeliver();
    has(&metadata(&world, &provider), json!({ "onboarding_status": "completed" }));
    me_has(&client, json!({ "email": EMAIL, "email_verified": true }));
    has(&world.queues()["identity"], json!({ "waiting": 0, "dead": [] }));
}

#[test]
fn clerk_is_left_alone_for_as_long_as_it_asks() {
    let (provider, world, client) = signed_in();
    let before = provider.count(SYNC);
    provider.fail_next(429);
    complete_profile(&client);
    world.redeliver();
    assert_eq!(provider.count(SYNC), before + 1);

    world.advance(602);
    world.redeliver();
    has(&metadata(&world, &provider), json!({ "onboarding_status": "completed" }));
}

#[test]
fn an_address_that_comes_after_the_first_call_still_joins_its_account() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let owner = world.owner(json!({ "contact_email": EMAIL }));
    let client = provider.clerk(&world, "user_1", json!({}));
    assert_ne!(id_of(&client), owner.user_id);
    deliver(&world, "user.created", clerk_user("user_1", EMAIL, "verified")).ok();
    me_has(&client, json!({ "id": owner.user_id, "isMerchant": true }));
    assert_eq!(user_count(&world), 1);
}

#[test]
fn a_login_that_gangway_made_joins_its_invited_owner_once_the_address_is_proved() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    world.provision(&world.approved(json!({ "contact_email": EMAIL }))).created();
    let ours =
        |status| merged(clerk_user("user_1", EMAIL, status), json!({ "external_id": format!("gangway_{}", new_id()) }));
    deliver(&world, "user.created", ours("unverified")).ok();
    provider.add_user(ours("verified"));
    me_has(&provider.clerk(&world, "user_1", json!({})), json!({ "status": "active", "isMerchant": true }));
    assert_eq!(user_count(&world), 1);
}

#[test]
fn each_route_that_makes_an_account_asks_clerk_for_its_address() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    for (index, (method, path)) in [("GET", "/me"), ("GET", "/auth/me"), ("POST", "/auth/refresh")].iter().enumerate() {
        let (subject, email) = (format!("user_{index}"), format!("new{index}@mail.example"));
        provider.add_user(clerk_user(&subject, &email, "verified"));
        assert_eq!(provider.clerk(&world, &subject, json!({})).send(method, path, "").ok()["email"], email);
    }
}
