use super::*;
use crate::account::{provider::Provider, *};

#[test]
fn a_suspension_stops_live_tokens_at_once_and_reinstating_restores_them() {
    let provider = Provider::start();
    let world = provider.world(&[]);
    let owner = world.owner(json!({}));
    let built_in = prove_mailbox(&world, &owner.email);
    let outside = provider.oidc(&world, "1", json!({ "email": owner.email, "email_verified": true }));
    outside.get("/me").ok();
    act(&world, &owner.user_id, "suspend", json!({})).invalid(&["reason"]);
    act(&world, &owner.user_id, "suspend", json!({ "reason": "Fraud." })).ok();
    act(&world, &owner.user_id, "suspend", json!({ "reason": "Fraud." })).refused(409, "INVALID_TRANSITION");

    for client in [&built_in, &outside] {
        for path in ["/me/setup-progress", "/onboarding/status", "/application"] {
            client.get(path).refused(403, "SUSPENDED");
        }
        let closed = json!({ "status": "suspended", "code": "SUSPENDED", "canUseApp": false, "isMerchant": false, "next_route": "/suspended" });
        me_has(client, closed);
    }
    act(&world, &owner.user_id, "reinstate", json!({})).ok();
    outside.get("/me/setup-progress").ok();
    assert!(actions(&world, &owner.user_id).ends_with(&[json!("suspended"), json!("reinstated")]));
}

#[test]
fn reinstating_someone_who_was_waiting_does_not_approve_them() {
    let world = World::start();
    let client = new_user(&world, "shop@mail.example", json!({ "requested_role": "client" }));
    let id = id_of(&client);
    act(&world, &id, "suspend", json!({ "reason": "Looks odd." })).ok();
    act(&world, &id, "approve", json!({})).refused(409, "INVALID_TRANSITION");
    act(&world, &id, "reinstate", json!({})).ok();
    me_has(&client, json!({ "status": "pending_approval" }));
}

#[test]
fn users_are_listed_filtered_and_searched_without_their_secrets() {
    let world = World::start();
    let viet = id_of(&new_user(&world, "viet@shop.example", json!({ "name": "Nguyễn Việt" })));
    for n in 0..4 {
        register(&world, &format!("buyer{n}@mail.example"), json!({})).expect(202);
    }
    let list = |query: &str| world.admin().get(&format!("/admin/users?{query}"));
    let first = list("per_page=4");
    assert_eq!((&first.body["meta"]["total"], &first.ok()[0]["email"]), (&json!(7), &json!("buyer3@mail.example")));
    let rest = list(&format!("per_page=4&cursor={}", text(&first.body["meta"]["cursor"]))).ok();
    assert_eq!((&rest, &rest[0]["id"]), (&list("per_page=4&page=2").ok(), &json!(viet)));
    assert!(!first.body.to_string().contains("argon2") && !rest.to_string().contains("sealed"));

    assert_eq!(list("role=platform_admin").body["meta"]["total"], 1);
    list("role=king").invalid(&["role"]);
    for query in ["viet", "Vie%CC%A3%CC%82t", "nguyen%20vi", "VIET@shop.example", "shop.example", &viet] {
        assert_eq!(column(&list(&format!("q={query}")).ok(), "id"), [json!(viet)], "{query}");
    }
    assert_eq!(list("q=buyer&role=consumer").body["meta"]["total"], 4);
    act(&world, &viet, "suspend", json!({ "reason": "Fraud." })).ok();
    assert_eq!(column(&list("status=suspended").ok(), "suspension_reason"), ["Fraud."]);
    assert_eq!(list("role=consumer&status=active").body["meta"]["total"], 4);
    world.admin().get(&format!("/admin/users/{}", new_id())).refused(404, "NOT_FOUND");
}

#[test]
fn a_change_of_role_holds_from_the_next_request() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let (staff, id) = (world.staff(), id_of(&world.staff()));
    act(&world, &id, "role", json!({ "role": "platform_admin" })).ok();
    staff.get("/admin/users").ok();
    act(&world, &id, "role", json!({ "role": "consumer" })).ok();
    staff.get("/platform/signups").refused(403, "FORBIDDEN");
    act(&world, &id, "role", json!({ "role": "platform_staff" })).ok();
    staff.get("/platform/signups").refused(403, "PLATFORM_TOKEN_REQUIRED");

    act(&world, &owner.user_id, "role", json!({ "role": "consumer" })).refused(409, "INVALID_TRANSITION");
    register(&world, "unproved@platform.example", json!({})).expect(202);
    let unproved = id_of(&world.login("unproved@platform.example", PASSWORD));
    act(&world, &unproved, "role", json!({ "role": "platform_staff" })).refused(409, "EMAIL_NOT_VERIFIED");
}

#[test]
fn the_last_admin_cannot_step_down_until_there_is_another() {
    let world = World::start();
    let id = id_of(&world.admin());
    act(&world, &id, "role", json!({ "role": "platform_staff" })).refused(409, "LAST_ADMIN");
    act(&world, &id, "suspend", json!({ "reason": "Leaving." })).refused(409, "LAST_ADMIN");
    invited_staff(&world, "second@platform.example", "platform_admin");
    act(&world, &id, "role", json!({ "role": "platform_staff" })).ok();
}

#[test]
fn of_two_admins_who_step_down_or_remove_each_other_at_once_one_stays() {
    for remove_each_other in [false, true] {
        let world = World::start();
        let second = invited_staff(&world, "second@platform.example", "platform_admin");
        let admins = [world.admin(), with_platform_token(&second, &enrol(&second))];
        let ids = admins.each_ref().map(id_of);
        let replies = race(2, |n| {
            let target = &ids[if remove_each_other { 1 - n } else { n }];
            admins[n].patch(&format!("/admin/users/{target}/role"), json!({ "role": "consumer" }))
        });
        assert_eq!(having(&replies, 200), 1, "{replies:?}");
        assert_eq!(world.items("user").iter().filter(|user| user["role"] == "platform_admin").count(), 1);
    }
}
