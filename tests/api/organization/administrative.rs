use super::*;
use crate::{
    account::{has, id_of, try_login},
    team::accept,
};

pub const ONBOARD: &str = "/platform/organizations/onboard";

/// An order whose owner's address is made from the slug.
pub fn order(slug: &str) -> Value {
    json!({
        "organization": { "name": { "en": "Client" }, "slug": slug },
        "merchant": { "industry": "retail" },
        "owner": { "email": format!("{slug}@client.example"), "name": "Testari" },
        "license": { "plan_code": "growth_v1", "activation_code": "KEY-7Q4Z-MADE-UP" },
    })
}

#[test]
fn self_service_makes_the_caller_owner_without_a_license_and_staff_make_a_new_owner_with_one() {
    let world = World::start();
    let own = Business::of(&newcomer(&world), "own", json!({ "industry": "retail" }));
    has(&own.owner.get(&own.path).ok(), json!({ "role": "owner", "license": null }));

    let made = world.staff().post(ONBOARD, order("client")).created();
    has(&made["owner"], json!({ "email": "client@client.example", "created": true }));
    let team = world.staff().get("/organizations/client/members").ok();
    assert_eq!((column(&team, "user_id"), &team[0]["status"]), (vec![made["owner"]["id"].clone()], &json!("invited")));
    assert_eq!(try_login(&world, "client@client.example", PASSWORD).status, 401);
    assert!(text(&made["owner_invite_url"]).ends_with(&world.mailed_token("client@client.example", "/invite/")));

    accept(&world, &world.anonymous(), "client@client.example").ok();
    let owner = world.login("client@client.example", PASSWORD);
    has(&owner.get("/organizations/client").ok(), json!({ "role": "owner", "license": made["license"] }));
    let access = owner.get(&format!("/organizations/client/members/{}", id_of(&owner))).ok()["access"].take();
    assert_eq!(column(&access, "kind"), ["join_organization", "join_merchant", "assign_role"]);
    let (theirs, ours) = (owner.get("/organizations/client/merchants/client-hq").ok(), own.merchant("own-hq"));
    for same in ["name", "is_headquarter", "tax_method", "channel_count", "categories", "currency"] {
        assert_eq!(theirs[same], ours[same], "{same}");
    }
}

#[test]
fn the_license_is_the_new_owners_and_its_code_is_echoed_once_and_kept_nowhere() {
    let world = World::start();
    let staff = world.staff().keyed(&new_id());
    let made = staff.post(ONBOARD, order("client")).created();
    assert_eq!(made["activation_code"], "KEY-7Q4Z-MADE-UP");
    let issued = json!({ "user_id": made["owner"]["id"], "organization_id": made["organization"]["id"], "plan_code": "growth_v1" });
    has(&made["license"], issued);
    assert_eq!(published(&world, "license.issued"), [made["license"].clone()]);

    assert_eq!(staff.post(ONBOARD, order("client")).ok().get("activation_code"), None);
    assert!(!everything_kept(&world).contains("7Q4Z-MADE"));
}

#[test]
fn a_key_in_the_header_or_the_body_replays_the_result_and_refuses_a_retry_while_it_runs() {
    let world = World::start();
    let staff = world.staff();
    let in_body = merged(order("first"), json!({ "idempotency_key": "one" }));
    let mut made = staff.post(ONBOARD, in_body.clone()).created();
    made.as_object_mut().unwrap().remove("activation_code");
    assert_eq!(staff.post(ONBOARD, in_body).ok(), made);
    assert_eq!(staff.keyed("one").post(ONBOARD, order("first")).ok(), made);
    staff.keyed("one").post(ONBOARD, order("another")).refused(409, "IDEMPOTENCY_CONFLICT");

    let replies = race(8, |_| staff.keyed("two").post(ONBOARD, order("second")));
    assert_eq!((having(&replies, 201), having(&replies, 200) + having(&replies, 409)), (1, 7), "{replies:?}");
    assert_eq!(slugs(&staff, "/organizations"), ["first", "second"]);
    assert_eq!(world.mail_to("second@client.example").len(), 1);

    world.fault(json!({ "function": "admin-onboard", "operation": "TransactWriteItems", "skip": 1, "kind": "error" }));
    staff.keyed("three").post(ONBOARD, order("third")).refused(503, "UNAVAILABLE");
    world.heal();
    staff.keyed("three").post(ONBOARD, order("third")).refused(409, "IN_PROGRESS");
}

#[test]
fn a_taken_slug_gets_a_number_and_then_a_random_token() {
    let world = World::start();
    let staff = world.staff();
    let onboard = |n: usize| {
        let order = merged(order("shop"), json!({ "owner": { "email": format!("{n}@client.example") } }));
        text(&staff.post(ONBOARD, order).created()["organization"]["slug"])
    };
    assert_eq!([0, 1, 2].map(onboard), ["shop", "shop-2", "shop-3"]);
    let mut raced = race(4, |n| onboard(n + 3));
    raced.sort_by_key(|slug| (slug.len(), slug.clone()));
    assert_eq!(raced[..2], ["shop-4", "shop-5"]);
    assert!(raced[2] != raced[3] && raced[2..].iter().all(|slug| slug.len() == "shop-12345678".len()), "{raced:?}");

    let unnamed = merged(order("unnamed"), json!({ "organization": { "name": { "vi": "Bánh Mì Đất Đỏ" } } }));
    assert_eq!(staff.post(ONBOARD, unnamed).created()["organization"]["slug"], "banh-mi-dat-do");
}

#[test]
fn an_address_that_has_an_account_gains_the_grant_only_by_accepting() {
    let world = World::start();
    let user = new_user(&world, "client@client.example", json!({}));
    let made = world.staff().post(ONBOARD, order("client")).created();
    has(&made["owner"], json!({ "id": id_of(&user), "created": false }));
    user.get("/organizations/client").refused(403, "FORBIDDEN");
    accept(&world, &world.anonymous(), "client@client.example").refused(401, "SIGN_IN_REQUIRED");
    accept(&world, &user, "client@client.example").ok();
    has(&user.get("/launchpad").ok()[0], json!({ "role": "owner", "users": { "owner": 1, "manager": 0, "staff": 0 } }));
}

#[test]
fn staff_send_a_lapsed_owner_invite_again() {
    let world = World::start();
    world.staff().post(ONBOARD, order("client")).created();
    world.advance(60 * 24 * 3600);
    accept(&world, &world.anonymous(), "client@client.example").refused(410, "INVITE_EXPIRED");
    let invite = world.staff().get("/organizations/client/invites").ok()[0].take();
    has(&invite, json!({ "role": "owner", "expired": true }));
    world.staff().post(&format!("/organizations/client/invites/{}", text(&invite["id"])), json!({})).ok();
    accept(&world, &world.anonymous(), "client@client.example").ok();
}

#[test]
fn a_bad_order_names_every_field_and_starts_nothing() {
    let world = World::start();
    let staff = world.staff();
    let before = world.table();
    let bad = json!({ "organization": {}, "merchant": { "industry": "x" }, "owner": { "email": "x" }, "license": {} });
    staff.post(ONBOARD, bad).invalid(&["organization.name", "merchant.industry", "owner.email", "license.plan_code"]);
    let lapsed = merged(order("a"), json!({ "license": { "plan_code": "p", "expires_at": "2020-01-01" } }));
    staff.post(ONBOARD, lapsed).invalid(&["license.expires_at"]);
    assert!(world.table() == before);
}
