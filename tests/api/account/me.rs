use super::{provider::Provider, *};
use crate::buyer::complete_profile;

const EMAIL: &str = "shop@mail.example";

#[test]
fn a_buyer_goes_to_the_profile_steps_and_then_to_the_app() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    let expected = json!({
        "email": EMAIL, "role": "consumer", "status": "active", "canUseApp": true, "needsMerchantOnboarding": false,
        "onboarding_status": "incomplete", "isMerchant": false, "merchant_id": null, "application": null,
        "memberships": [], "next_route": "/profile",
    });
    let me = me_has(&client, expected);
    assert!(me.get("code").is_none() && me.get("onboarding_state").is_none());
    assert_eq!(client.get("/auth/me").ok(), me);
    assert_eq!(client.post("/auth/refresh", json!({})).ok(), me);

    complete_profile(&client);
    let me = me_has(
        &client,
        json!({ "onboarding_status": "completed", "display_name": "Testari", "next_route": "/dashboard" }),
    );
    assert_eq!(me["location"], json!({ "country": "US", "region": "MA", "postal_code": "01234" }));
}

#[test]
fn a_merchant_who_registers_is_kept_in_the_wizard() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({ "requested_role": "merchant" }));
    let expected = json!({
        "role": "merchant_pending", "status": "active", "canUseApp": false, "needsMerchantOnboarding": true,
        "code": null, "isMerchant": false, "next_route": "/onboarding",
    });
    has(&me_has(&client, expected)["application"], json!({ "origin": "wizard", "status": "draft" }));
    assert_eq!(client.get("/application").ok()["status"], "draft");
}

#[test]
fn an_applicant_is_sent_back_for_corrections_and_told_of_a_rejection() {
    let world = World::start();
    let signup = world.signup(json!({ "contact_email": EMAIL }));
    let client = new_user(&world, EMAIL, json!({ "requested_role": "merchant" }));
    me_has(&client, json!({ "canUseApp": false, "needsMerchantOnboarding": false, "code": "PENDING_APPROVAL" }));

    world.staff().post(&format!("/platform/signups/{signup}/unlock"), json!({ "reason": "Check it." })).ok();
    me_has(&client, json!({ "needsMerchantOnboarding": true, "code": null, "next_route": "/onboarding" }));
    world.step(&signup, "reject").ok();
    let me = me_has(&client, json!({ "canUseApp": false, "code": "REJECTED", "next_route": "/rejected" }));
    assert_eq!(me["application"]["reason"], "The registration has lapsed.");
}

#[test]
fn an_owner_is_a_merchant_only_while_the_business_is_not_suspended() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let selling =
        json!({ "role": "merchant", "isMerchant": true, "merchant_id": owner.merchant_id, "next_route": "/dashboard" });
    let me = me_has(&owner.client, selling.clone());
    has(&me["memberships"][0], json!({ "organization_id": owner.organization_id, "role": "owner", "approved": true }));

    let step = |step: &str| format!("/platform/signups/{}/{step}", owner.application_id);
    world.staff().post(&step("suspend"), json!({ "reason": "Chargebacks." })).ok();
    me_has(
        &owner.client,
        json!({ "isMerchant": false, "canUseApp": false, "code": "SUSPENDED", "next_route": "/suspended" }),
    );
    world.staff().post(&step("reinstate"), json!({ "reason": "Settled." })).ok();
    me_has(&owner.client, selling);
}

#[test]
fn staff_go_to_the_console() {
    let world = World::start();
    for (who, role) in [("staff", "platform_staff"), ("admin", "platform_admin")] {
        me_has(&world.login_as(who), json!({ "role": role, "canUseApp": true, "next_route": "/team/merchants" }));
    }
}

#[test]
fn a_known_user_costs_two_reads_at_most_no_write_and_no_outside_call() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "SupabaseConfirmsEmail=true"]);
    let supabase = provider.asking_for(&world, "client", EMAIL);
    act(&world, &id_of(&supabase), "approve", json!({})).ok();
    let clerk = provider.clerk(&world, "user_1", json!({ "email": EMAIL, "email_verified": true }));
    let clients = [supabase, clerk, world.owner(json!({})).client];
    clients.iter().for_each(|client| drop(client.get("/me").ok()));
    world.settle();

    let outside_calls = provider.books().requests.len();
    for (client, reads) in clients.iter().zip([2, 2, 1]) {
        let calls = world.calls("me", || drop(me_has(client, json!({ "isMerchant": true }))));
        assert_eq!(calls.len(), reads, "{calls:?}");
        assert!(calls.iter().all(|call| text(&call["operation"]).ends_with("GetItem")), "{calls:?}");
    }
    assert_eq!(provider.books().requests.len(), outside_calls);
}

#[test]
fn a_token_from_before_a_change_costs_a_second_read_and_shows_the_change() {
    let world = World::start();
    let early = new_user(&world, EMAIL, json!({}));
    let memberships_and_reads = |client: &Client| {
        let mut me = Value::Null;
        let reads = world.calls("me", || me = client.get("/me").ok()).len();
        (me["memberships"].as_array().unwrap().len(), reads)
    };
    assert_eq!(memberships_and_reads(&early), (0, 1));

    for count in 1..=4 {
        let organization = json!({ "name": { "en": "Own Shop" }, "slug": format!("shop-{count}") });
        early.post("/organizations/onboard", json!({ "organization": organization })).created();
        assert_eq!(memberships_and_reads(&early), (count, 2));
        // A token names three organizations at most.
        assert_eq!(memberships_and_reads(&world.login(EMAIL, PASSWORD)), (count, if count <= 3 { 1 } else { 2 }));
    }
}

#[test]
fn a_self_made_organization_makes_no_merchant_and_ends_no_onboarding() {
    let world = World::start();
    for (role, next_route) in [("consumer", "/dashboard"), ("merchant", "/onboarding")] {
        let client = new_user(&world, &format!("{role}@mail.example"), json!({ "requested_role": role }));
        let made = client
            .post("/organizations/onboard", json!({ "organization": { "name": { "en": "Own Shop" }, "slug": role } }))
            .created();
        let expected = json!({ "isMerchant": false, "merchant_id": made["merchant"]["id"], "next_route": next_route });
        assert_eq!(me_has(&client, expected)["memberships"][0]["approved"], false);
    }
}

#[test]
fn a_strangers_signup_under_a_buyers_address_does_not_close_the_app_to_them() {
    let world = World::start();
    world.signup(json!({ "contact_email": EMAIL }));
    me_has(
        &new_user(&world, EMAIL, json!({ "requested_role": "consumer" })),
        json!({ "role": "consumer", "canUseApp": true }),
    );
}
