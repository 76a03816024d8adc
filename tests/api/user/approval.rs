use super::*;
use crate::account::{provider::Provider, *};

const EMAIL: &str = "john@mail.example";
const BOOTSTRAP: &str = "/client/bootstrap-merchant-workspace";

fn start(flags: &[&str]) -> (Provider, World) {
    let provider = Provider::start();
    let world = provider.world(&[&["--set", "SupabaseConfirmsEmail=true"], flags].concat());
    (provider, world)
}

#[test]
fn a_client_waits_until_an_admin_approves_and_then_has_a_named_workspace() {
    let (provider, world) = start(&["--set", "BrandName=Harbour"]);
    let client = provider.asking_for(&world, "client", EMAIL);
    let waiting = json!({
        "role": "merchant_pending", "status": "pending_approval", "canUseApp": false, "code": "PENDING_APPROVAL",
        "needsMerchantOnboarding": false, "isMerchant": false, "next_route": "/pending",
    });
    let id = text(&me_has(&client, waiting)["id"]);
    client.post(BOOTSTRAP, json!({})).refused(403, "PENDING_APPROVAL");
    client.get("/onboarding/status").refused(403, "PENDING_APPROVAL");
    assert_eq!(column(&world.admin().get("/admin/users?status=pending_approval").ok(), "id"), [json!(id)]);

    let approve = || world.admin().keyed("once").patch(&format!("/admin/users/{id}/approve"), json!({})).ok();
    let approved = approve();
    assert_eq!(approve(), approved);
    has(&world.admin().get(&format!("/admin/users/{id}")).ok(), approved["user"].clone());
    has(&approved["user"], json!({ "role": "merchant", "status": "active" }));
    assert_eq!(approved["workspace"]["created"], true);
    let ready = json!({ "canUseApp": true, "code": null, "needsMerchantOnboarding": true, "isMerchant": true, "next_route": "/pos" });
    let workspace = &me_has(&client, ready)["memberships"][0];
    has(workspace, json!({ "organization_id": approved["workspace"]["tenantId"], "name": { "en": "John — Harbour" } }));
    assert_eq!(actions(&world, &id), ["created", "email_verified", "approved", "workspace_provisioned"]);
    assert_eq!(world.mail_to(EMAIL).len(), 1);
    assert_eq!(
        client.post(BOOTSTRAP, json!({})).ok(),
        json!({ "tenantId": workspace["organization_id"], "created": false })
    );
}

#[test]
fn approving_several_times_at_once_makes_one_workspace() {
    let (provider, world) = start(&[]);
    let id = id_of(&provider.asking_for(&world, "client", "mary.o-test+shop@mail.example"));
    world.admin();
    let workspaces: Value = race(5, |_| act(&world, &id, "approve", json!({})).ok()["workspace"].clone()).into();
    assert_eq!(column(&workspaces, "created").iter().filter(|created| **created == true).count(), 1);
    let [organization] = &world.items("organization")[..] else { panic!("not one workspace") };
    assert_eq!(organization["name"]["en"], "Mary O Test — Gangway");
    assert!(column(&workspaces, "tenantId").iter().all(|id| *id == organization["id"]));
}

#[test]
fn the_queue_decides_on_the_same_case() {
    let (provider, world) = start(&[]);
    let case_of = |client: &Client| text(&client.get("/me").ok()["application"]["id"]);
    let welcome = provider.asking_for(&world, "client", EMAIL);
    world.step(&case_of(&welcome), "approve").ok();
    me_has(&welcome, json!({ "status": "active", "isMerchant": true }));

    let unwelcome = provider.asking_for(&world, "client", "other@mail.example");
    world.step(&case_of(&unwelcome), "reject").ok();
    me_has(&unwelcome, json!({ "canUseApp": false, "code": "REJECTED", "next_route": "/rejected" }));
    act(&world, &id_of(&unwelcome), "approve", json!({})).refused(409, "TERMINAL_STATE");
}

#[test]
fn neither_approval_nor_a_change_of_role_skips_a_review_stage() {
    let (provider, world) = start(&["--set", "AccountStages=kyc_review"]);
    let client = provider.asking_for(&world, "client", EMAIL);
    let applicant = id_of(&new_user(&world, "wizard@mail.example", json!({ "requested_role": "merchant" })));
    let buyer = id_of(&new_user(&world, "buyer@mail.example", json!({})));
    for id in [id_of(&client), applicant] {
        act(&world, &id, "approve", json!({})).refused(409, "INVALID_TRANSITION");
        act(&world, &id, "role", json!({ "role": "merchant" })).refused(409, "INVALID_TRANSITION");
    }
    act(&world, &buyer, "role", json!({ "role": "merchant" })).refused(409, "INVALID_TRANSITION");

    world.step(&text(&client.get("/me").ok()["application"]["id"]), "kyc_review").ok();
    act(&world, &id_of(&client), "approve", json!({})).ok();
}

#[test]
fn asking_again_for_a_workspace_gives_the_same_one() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    act(&world, &id_of(&client), "role", json!({ "role": "merchant" })).ok();
    let first = client.post(BOOTSTRAP, json!({})).ok();
    assert_eq!(first["created"], true);
    assert_eq!(client.post(BOOTSTRAP, json!({})).ok(), json!({ "tenantId": first["tenantId"], "created": false }));
}

#[test]
fn a_merchant_without_a_workspace_gets_exactly_one_and_a_buyer_gets_none() {
    let world = World::start();
    let client = new_user(&world, EMAIL, json!({}));
    client.post(BOOTSTRAP, json!({})).refused(409, "NOT_APPROVED");
    act(&world, &id_of(&client), "role", json!({ "role": "merchant" })).ok();
    me_has(
        &client,
        json!({ "role": "merchant", "memberships": [], "needsMerchantOnboarding": true, "next_route": "/pos" }),
    );

    let replies: Value = race(5, |_| client.post(BOOTSTRAP, json!({})).ok()).into();
    assert_eq!(column(&replies, "created").iter().filter(|created| **created == true).count(), 1);
    assert_eq!(world.items("organization").len(), 1);
    me_has(&client, json!({ "isMerchant": true }));
}

#[test]
fn a_phone_sign_in_is_a_consumer_whatever_it_asks_for() {
    let (provider, world) = start(&[]);
    let claims = json!({ "phone": "966500000001", "user_metadata": { "requested_role": "client" } });
    let expected =
        json!({ "role": "consumer", "status": "active", "canUseApp": true, "email": null, "phone": "+966500000001" });
    me_has(&provider.supabase(&world, "1", claims), expected);
}

#[test]
fn asking_to_be_an_admin_grants_nothing_until_an_admin_approves() {
    let (provider, world) = start(&[]);
    let client = provider.asking_for(&world, "admin", "Lead@Platform.Example");
    let id =
        text(&me_has(&client, json!({ "role": "consumer", "canUseApp": false, "code": "PENDING_APPROVAL" }))["id"]);
    assert_eq!(client.get("/admin/users").status, 403);
    assert_eq!(client.post("/auth/totp/start", json!({})).status, 403);
    assert_eq!(client.patch(&format!("/admin/users/{id}/approve"), json!({})).status, 403);

    assert!(act(&world, &id, "approve", json!({})).ok().get("workspace").is_none());
    me_has(&client, json!({ "role": "platform_admin", "status": "active", "next_route": "/team/security" }));
    with_platform_token(&client, &enrol(&client)).get("/admin/users").ok();
}

#[test]
fn a_role_written_into_a_token_is_not_a_role() {
    let (provider, world) = start(&[]);
    let role = json!({ "role": "platform_admin", "requested_role": "platform_admin" });
    let claims = json!({ "email": "lead@platform.example", "user_metadata": role, "app_metadata": role });
    provider.books().supabase_user = json!({ "email": "lead@platform.example", "email_confirmed_at": "2026-01-01" });
    let client = provider.supabase(&world, "1", claims);
    me_has(&client, json!({ "role": "consumer", "requested_role": null }));
    client.get("/admin/users").refused(403, "FORBIDDEN");
}

#[test]
fn a_lookalike_or_unproved_domain_cannot_be_approved_as_admin() {
    let (provider, world) = start(&[]);
    let refused = |client: Client| {
        let me = me_has(&client, json!({ "role": "consumer", "canUseApp": false, "code": "ADMIN_EMAIL_REQUIRED" }));
        act(&world, &text(&me["id"]), "approve", json!({})).refused(409, "ADMIN_EMAIL_REQUIRED");
    };
    // The last has a Cyrillic letter.
    let domains = ["notplatform.example", "platform.example.org", "mail.platform.example", "pl\u{430}tform.example"];
    domains.iter().for_each(|domain| refused(provider.asking_for(&world, "admin", &format!("lead@{domain}"))));
    refused(provider.asking_for(&world, "admin", "platform.example@mail.example"));
    refused(provider.oidc(&world, "1", json!({ "email": "lead@platform.example", "requested_role": "admin" })));
}

#[test]
fn a_request_to_be_an_admin_can_be_withdrawn_or_turned_down() {
    let (provider, world) = start(&[]);
    let free = json!({ "role": "consumer", "status": "active", "code": null });
    provider.asking_for(&world, "admin", EMAIL).get("/me").ok();
    me_has(&provider.asking_for(&world, "consumer", EMAIL), free.clone());

    let client = provider.asking_for(&world, "admin", "lead@platform.example");
    act(&world, &id_of(&client), "role", json!({ "role": "consumer" })).ok();
    me_has(&client, free);
}
