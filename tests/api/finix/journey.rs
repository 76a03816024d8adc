use super::*;
use crate::account::provider::{Provider, clerk_user};

const EMAIL: &str = "seller@mail.example";
const REFRESH: &str = "/marketplace/merchant/onboard/refresh-link";

#[test]
fn a_buyer_fills_the_hosted_form_and_is_a_merchant_as_soon_as_finix_approves() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    provider.add_user(clerk_user("user_1", EMAIL, "verified"));
    let client = provider.clerk(&world, "user_1", json!({}));
    client.get("/me").ok();
    client.post(ONBOARD, json!({})).refused(409, "PROFILE_INCOMPLETE");
    complete_profile(&client);
    has(&client.get(STATUS).ok(), json!({ "is_merchant": false, "onboarding_state": null }));
    client.post(REFRESH, json!({})).refused(404, "NOT_FOUND");

    let form = client.post(ONBOARD, json!({})).created();
    let still_a_buyer =
        json!({ "role": "consumer", "canUseApp": true, "isMerchant": false, "next_route": "/dashboard" });
    assert_eq!(me_has(&client, still_a_buyer.clone())["onboarding_state"], "PENDING");
    let page = Client::new("").get(&text(&form["onboarding_url"]));
    assert!(String::from_utf8_lossy(&page.bytes).contains("It is not Finix"));

    assert_eq!(fill(&world, &form).header("location"), format!("{}/sell?finix=returned", world.url));
    let case = text(&me_has(&client, still_a_buyer)["application"]["id"]);
    has(&client.get(STATUS).ok(), json!({ "onboarding_state": "PROVISIONING", "verification_state": "PENDING" }));
    has(
        &world.staff().get("/platform/signups").ok()[0],
        json!({ "id": case, "origin": "provider", "status": "submitted" }),
    );
    world.step(&case, "approve").refused(409, "INVALID_TRANSITION");
    act(&world, &id_of(&client), "approve", json!({})).refused(409, "INVALID_TRANSITION");

    decide(&world, &form, "approve");
    let selling = json!({ "role": "merchant", "isMerchant": true, "onboarding_state": "APPROVED" });
    let membership = &me_has(&client, selling.clone())["memberships"][0];
    has(membership, json!({ "name": { "en": "Dock Deli" }, "role": "owner" }));
    let status = client.get(STATUS).ok();
    has(
        &status,
        json!({ "is_merchant": true, "verification_state": "SUCCEEDED", "organization_id": membership["organization_id"] }),
    );
    assert!(text(&status["identity_id"]).starts_with("ID") && text(&status["merchant_id"]).starts_with("MU"));
    has(&provider.books().users["user_1"]["public_metadata"], selling);
    assert_eq!((&world.case(&case)["status"], world.mail_to(EMAIL).len()), (&json!("approved"), 1));
    client.post(ONBOARD, json!({})).refused(409, "ONBOARDING_CLOSED");
}

#[test]
fn every_call_leads_to_one_form_and_no_link_is_kept_in_the_clear() {
    let world = World::start();
    let client = buyer(&world, EMAIL);
    let mut replies = race(4, |_| client.keyed(&new_id()).post(ONBOARD, json!({})));
    replies.push(client.post(REFRESH, json!({})));
    assert_eq!((having(&replies, 201), having(&replies, 200)), (1, 4), "{replies:?}");
    let kept = json!(world.table()).to_string() + &world.logs();
    for form in replies.iter().map(|reply| &reply.body["data"]) {
        assert_eq!(form["form_id"], replies[0].body["data"]["form_id"]);
        assert!(!kept.contains(text(&form["onboarding_url"]).split_once("token=").unwrap().1));
        assert_eq!(Client::new("").get(&text(&form["onboarding_url"])).status, 200);
    }
    assert_eq!(world.items("application").len(), 1);
}

#[test]
fn a_request_for_updates_is_no_rejection_and_is_answered_on_the_same_form() {
    let world = World::start();
    let client = buyer(&world, EMAIL);
    let form = client.post(ONBOARD, json!({})).created();
    fill(&world, &form);
    decide(&world, &form, "request_updates");
    me_has(&client, json!({ "onboarding_state": "UPDATE_REQUESTED", "canUseApp": true, "next_route": "/sell" }));
    let told = "The payment provider needs some details corrected. Its form shows which.";
    has(&client.get(STATUS).ok(), json!({ "verification_state": "FAILED", "messages": [told] }));
    assert!(world.mail_to(EMAIL).last().unwrap().text.contains("needs some details of Dock Deli corrected"));

    fill(&world, &client.post(REFRESH, json!({})).ok());
    has(&client.get(STATUS).ok(), json!({ "onboarding_state": "PROVISIONING", "messages": [] }));
    decide(&world, &form, "reject");
    let me = me_has(
        &client,
        json!({ "onboarding_state": "REJECTED", "isMerchant": false, "canUseApp": true, "code": null }),
    );
    assert_eq!(me["application"]["status"], "rejected");
    decide(&world, &form, "approve");
    has(
        &me_has(&client, json!({ "isMerchant": true }))["application"],
        json!({ "status": "approved", "reason": null }),
    );
}

#[test]
fn termination_ends_selling_and_each_side_lifts_only_its_own_suspension() {
    let world = World::start();
    let client = buyer(&world, EMAIL);
    let form = client.post(ONBOARD, json!({})).created();
    fill(&world, &form);
    decide(&world, &form, "approve");
    let case = text(&client.get("/me").ok()["application"]["id"]);
    let staff =
        |step: &str| world.staff().post(&format!("/platform/signups/{case}/{step}"), json!({ "reason": "Ours." }));

    decide(&world, &form, "terminate");
    me_has(
        &client,
        json!({ "onboarding_state": "TERMINATED", "isMerchant": false, "canUseApp": true, "next_route": "/sell" }),
    );
    assert_eq!(client.get(STATUS).ok()["is_merchant"], false);
    staff("reinstate").refused(409, "INVALID_TRANSITION");
    decide(&world, &form, "approve");
    me_has(&client, json!({ "isMerchant": true }));

    staff("suspend").ok();
    decide(&world, &form, "terminate");
    decide(&world, &form, "approve");
    me_has(&client, json!({ "isMerchant": false }));
    staff("reinstate").ok();
    me_has(&client, json!({ "isMerchant": true }));
    assert_eq!(world.items("organization").len(), 1);
}

#[test]
fn the_reconcile_repairs_lost_events_when_a_seller_is_due() {
    let mut world = World::start();
    let form = buyer(&world, EMAIL).post(ONBOARD, json!({})).created();
    world.fault(json!({ "function": "finix-webhook", "service": "dynamodb", "kind": "error" }));
    fill(&world, &form);
    world.heal();
    decide(&world, &form, "approve&silent=on");
    world.restart(&[]);
    assert_eq!(world.run_schedule("finix-reconcile")["checked"], 0);
    me_has(&world.login(EMAIL, PASSWORD), json!({ "onboarding_state": "PENDING" }));

    for (decision, state) in [("approve", "APPROVED"), ("terminate", "TERMINATED")] {
        decide(&world, &form, &format!("{decision}&silent=on"));
        world.advance(16 * 60);
        world.run_schedule("finix-reconcile");
        me_has(&world.login(EMAIL, PASSWORD), json!({ "onboarding_state": state, "isMerchant": state == "APPROVED" }));
    }
}

#[test]
fn finix_is_no_way_round_another_application_or_an_unverified_address() {
    let world = World::start();
    let signup = world.signup(json!({ "contact_email": EMAIL }));
    let rejected = buyer(&world, EMAIL);
    world.step(&signup, "reject").ok();
    rejected.post(ONBOARD, json!({})).refused(409, "APPLICATION_EXISTS");

    register(&world, "unproved@mail.example", json!({})).expect(202);
    let unproved = world.login("unproved@mail.example", PASSWORD);
    complete_profile(&unproved);
    unproved.post(ONBOARD, json!({})).refused(409, "EMAIL_NOT_VERIFIED");
}

#[test]
fn a_finix_that_is_not_set_up_or_refuses_is_named_as_the_cause_and_nothing_is_stored() {
    let mut world = World::with(&["--secret", "finix={}"]);
    let client = buyer(&world, EMAIL);
    client.post(ONBOARD, json!({})).refused(503, "NOT_CONFIGURED");
    world.anonymous().post("/webhooks/finix", json!({ "id": "event_1" })).refused(503, "NOT_CONFIGURED");
    assert_eq!(world.run_schedule("finix-reconcile")["checked"], 0);

    let simulator = format!("FinixApiUrl={}/_local/finix/api", world.url);
    world.restart(&["--set", &simulator, "--secret", r#"finix={"username":"US1","password":"wrong"}"#]);
    assert_eq!(
        client.post(ONBOARD, json!({})).refused(502, "PROVIDER_FAILED")["message"],
        "Finix answered 401: UNKNOWN."
    );
    me_has(&client, json!({ "onboarding_state": null, "application": null }));
}

#[test]
fn a_reconcile_that_finix_refuses_is_reported_and_changes_no_state() {
    let mut world = World::start();
    buyer(&world, EMAIL).post(ONBOARD, json!({})).created();
    let simulator = format!("FinixApiUrl={}/_local/finix/api", world.url);
    world.restart(&["--set", &simulator, "--secret", r#"finix={"username":"US1","password":"wrong"}"#]);
    world.advance(16 * 60);
    assert_ne!(world.local().post("/schedules/finix-reconcile", json!({})).status, 200);
    assert_eq!(world.run_schedule("finix-reconcile")["checked"], 0);
    me_has(&world.login(EMAIL, PASSWORD), json!({ "onboarding_state": "PENDING" }));
}

#[test]
fn a_seller_whom_finix_does_not_know_is_reported_and_holds_nobody_else_up() {
    let mut world = World::start();
    for n in 0..4 {
        buyer(&world, &format!("lost-{n}@mail.example")).post(ONBOARD, json!({})).created();
    }
    world.advance(60);
    std::fs::remove_file(world.data_dir().join("finix-simulator.json")).unwrap();
    world.restart(&[]);
    let form = buyer(&world, EMAIL).post(ONBOARD, json!({})).created();
    fill(&world, &form);
    decide(&world, &form, "approve&silent=on");
    world.advance(20 * 60);
    assert_ne!(world.local().post("/schedules/finix-reconcile", json!({})).status, 200);
    assert!(world.logs().contains("Finix answered 404 for 4"));
    me_has(&world.login(EMAIL, PASSWORD), json!({ "onboarding_state": "APPROVED" }));
}

#[test]
fn staff_see_finixs_codes_and_the_seller_cannot_tell_one_from_another() {
    let world = World::start();
    let mut told = Vec::new();
    let failures = [
        ("OFAC_DECLINE", json!({ "messages": ["OFAC_DECLINE"] })),
        ("MATCH_LIST_DECLINE", json!({ "outcomes": [{ "outcome_code": "MATCH_LIST_DECLINE" }] })),
        ("An owner is on a sanctions list.", json!({ "messages": ["An owner is on a sanctions list."] })),
    ];
    for (n, (code, fields)) in failures.into_iter().enumerate() {
        let email = format!("seller-{n}@mail.example");
        let client = buyer(&world, &email);
        let story = Story::of(&client.post(ONBOARD, json!({})).created());
        let mut failed = story.verification(1, 2, "FAILED");
        let verification = &mut failed["_embedded"]["verifications"][0];
        *verification = merged(verification.take(), fields);
        for event in [story.form_completed(), story.merchant(1, "PROVISIONING", false), failed] {
            send(&world, &event);
        }
        let mut messages = Vec::new();
        for (minute, state) in [(2, "PROVISIONING"), (3, "UPDATE_REQUESTED"), (4, "REJECTED")] {
            send(&world, &story.merchant(minute, state, false));
            let mail = format!("{:?}", world.mail_to(&email));
            let [status, me, application] = [STATUS, "/me", "/application"].map(|path| client.get(path).body);
            assert!(!format!("{mail}{status}{me}{application}").contains(code), "{state}");
            let case = world.case(&text(&me["data"]["application"]["id"]));
            assert_eq!(case["provider_codes"], json!([code]));
            assert_eq!(case["audit_log"].to_string().matches(code).count(), 1);
            messages.push(text(&status["data"]["messages"][0]));
        }
        told.push(messages);
    }
    assert!(told.iter().all(|messages| *messages == told[0]), "{told:?}");
}

#[test]
fn staff_cannot_reinstate_a_seller_over_a_sanctions_hit() {
    let world = World::start();
    world.load_list("own", &["name,kind\nDock Deli,company\n"]);
    let seller = buyer(&world, "seller@mail.example");
    let form = seller.post(ONBOARD, json!({})).body["data"].clone();
    fill(&world, &form);
    decide(&world, &form, "approve");
    let id = text(&seller.get("/me").ok()["application"]["id"]);
    let step =
        |step: &str| world.staff().post(&format!("/platform/signups/{id}/{step}"), json!({ "reason": "Listed" }));
    assert_eq!(world.alerts(), [id.as_str()]);
    step("suspend").ok();
    assert_eq!(step("reinstate").status, 409);
    assert_eq!(world.case(&id)["status"], "suspended");
}
