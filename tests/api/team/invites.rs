use super::*;
use crate::{
    account::{id_of, me_has, register, try_login},
    organization::slugs,
};

#[test]
fn an_invite_is_mailed_listed_and_accepted_and_its_link_goes_to_nobody_else() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let sent = business.invite(&business.owner, " Shop@Example.com ", "manager");
    has(
        &sent.created(),
        json!({ "email": "shop@example.com", "role": "manager", "merchant_ids": null, "expired": false }),
    );
    let [mail] = &world.mail_to("shop@example.com")[..] else { panic!("expected one mail") };
    assert!(mail.text.contains("Red Earth Bakery") && mail.text.contains("quản lý"), "{mail:?}");
    let listed = business.owner.get(&business.at("invites"));
    assert_eq!((listed.ok(), &listed.body["meta"]["total"]), (json!([sent.created()]), &json!(1)));
    assert!(!format!("{sent:?}{listed:?}{}", json!(world.table())).contains(&mail.token_after("/invite/")));

    accept(&world, &world.anonymous(), "shop@example.com").ok();
    has(&world.login("shop@example.com", PASSWORD).get(&business.path).ok(), json!({ "role": "manager" }));
    assert_eq!(business.owner.get(&business.at("invites")).ok(), json!([]));
    let team = business.owner.get(&business.at("members"));
    assert_eq!(
        (column(&team.ok(), "role"), &team.body["meta"]["total"]),
        (vec![json!("owner"), json!("manager")], &json!(2))
    );
    business.invite(&business.owner, "SHOP@example.com", "staff").refused(409, "ALREADY_MEMBER");
}

#[test]
fn the_owner_of_one_business_joins_another_as_the_same_user_with_the_same_password() {
    let world = World::start();
    let (first, second) = (world.owner(json!({})), Business::start(&world, "second"));
    second.invite(&second.owner, &first.email, "staff").created();
    let path = format!("/invites/{}/accept", world.mailed_token(&first.email, "/invite/"));
    let new_password = json!({ "password": "quite another passphrase" });
    world.anonymous().post(&path, new_password.clone()).refused(401, "SIGN_IN_REQUIRED");
    second.owner.post(&path, json!({})).refused(403, "FORBIDDEN");
    first.client.post(&path, new_password).ok();

    let client = world.login(&first.email, PASSWORD);
    assert_eq!(column(&me_has(&client, json!({ "id": first.user_id }))["memberships"], "role"), ["owner", "staff"]);
    assert_eq!(slugs(&client, "/organizations"), ["acme-trading", "second"]);
    client.patch(&second.path, json!({ "locale": "en" })).refused(403, "FORBIDDEN");
}

#[test]
fn registering_an_invited_address_without_its_mailbox_gains_nothing() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    register(&world, "new@team.example", json!({ "password": "the squatter's passphrase" })).expect(202);
    business.invite(&business.owner, "new@team.example", "owner").created();
    accept(&world, &world.anonymous(), "new@team.example").ok();
    assert_eq!(try_login(&world, "new@team.example", "the squatter's passphrase").status, 401);
}

#[test]
fn revoking_replacing_or_sending_an_invite_again_ends_its_link() {
    let world = World::start();
    let (business, email) = (Business::start(&world, "shop"), "new@team.example");
    let link = || format!("/invites/{}", world.mailed_token(email, "/invite/"));
    business.invite(&business.owner, email, "owner").created();
    let replaced = link();
    let invite = business.invite(&business.owner, email, "staff").created();
    let (path, resent) = (business.at(&format!("invites/{}", text(&invite["id"]))), link());
    business.owner.post(&path, json!({})).ok();
    has(&world.anonymous().get(&link()).ok(), json!({ "role": "staff" }));
    assert_eq!(column(&business.owner.get(&business.at("invites")).ok(), "id"), [invite["id"].clone()]);

    let other = Business::start(&world, "other");
    other.owner.delete(&other.at(&format!("invites/{}", text(&invite["id"])))).refused(403, "FORBIDDEN");
    business.owner.delete(&path).ok();
    for ended in [replaced, resent, link()] {
        world.anonymous().post(&format!("{ended}/accept"), json!({ "password": PASSWORD })).refused(404, "NOT_FOUND");
    }
    assert_eq!(business.owner.get(&business.at("invites")).ok(), json!([]));
}

#[test]
fn invites_sent_at_once_to_one_address_leave_one() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    assert_eq!(having(&race(5, |_| business.invite(&business.owner, "new@team.example", "staff")), 201), 5);
    assert_eq!(world.items("invite").len(), 1);
}

#[test]
fn an_invite_lapses_with_its_senders_right_to_give_it() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let partner = business.hire(&world, "owner");
    let invite = business.invite(&partner.client, "friend@team.example", "owner").created();
    business.owner.patch(&business.member(&partner.id), json!({ "role": "manager" })).ok();
    accept(&world, &world.anonymous(), "friend@team.example").refused(410, "INVITE_WITHDRAWN");

    let resent = business.owner.post(&business.at(&format!("invites/{}", text(&invite["id"]))), json!({})).ok();
    has(&resent, json!({ "invited_by": id_of(&business.owner) }));
    accept(&world, &world.anonymous(), "friend@team.example").ok();
}

#[test]
fn an_invite_names_only_this_organizations_merchants_and_at_most_twenty() {
    let world = World::start();
    let (business, other) = (Business::start(&world, "shop"), Business::start(&world, "other"));
    let invite = |role: &str, merchants: Value| {
        business.owner.post(
            &business.at("invites"),
            json!({ "email": "new@team.example", "role": role, "merchant_ids": merchants }),
        )
    };
    business.invite(&business.owner, "nobody", "auditor").invalid(&["email", "role"]);
    let reason = |reply: Reply| text(&reply.invalid(&["merchant_ids"])["merchant_ids"][0]);
    assert_eq!(reason(invite("staff", json!([other.headquarter]))), "unknown_merchant");
    assert_eq!(reason(invite("manager", json!([]))), "required");
    assert_eq!(reason(invite("owner", json!([business.headquarter]))), "not_allowed");

    let batch = || {
        business
            .owner
            .post(&business.at("merchant-batches"), json!({ "merchants": vec![json!({ "name": "Branch" }); 14] }))
    };
    let ids: Vec<Value> = (0..3).flat_map(|_| column(&batch().created(), "id")).collect();
    assert_eq!(reason(invite("staff", json!(ids[..21]))), "too_many");
    let most = recruit(&world, &business.owner, &business.path, json!({ "role": "staff", "merchant_ids": ids[..20] }));
    business.owner.patch(&business.member(&most.id), json!({ "role": "manager", "merchant_ids": ids[20..40] })).ok();
    assert_eq!(slugs(&most.client, &business.at("merchants")).len(), 20);
}

#[test]
fn one_account_sends_at_most_a_hundred_invites_a_day() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    for _ in 0..100 {
        business.invite(&business.owner, &new_address(), "staff").created();
    }
    business.invite(&business.owner, "other@team.example", "staff").refused(429, "THROTTLED");
}

#[test]
fn unreviewed_senders_cannot_flood_a_mailbox_or_stop_a_reviewed_business_reaching_it() {
    let world = World::start();
    let sent = |slug: &str| {
        let business = Business::start(&world, slug);
        let alias = |n| business.invite(&business.owner, &format!("new+{slug}{n}@team.example"), "staff");
        having(&(0..7).map(alias).collect::<Vec<_>>(), 201)
    };
    assert_eq!([sent("one"), sent("two"), sent("three")], [5, 5, 0]);

    let owner = world.owner(json!({}));
    let invites = format!("/organizations/{}/invites", owner.organization_id);
    let invite = owner.client.post(&invites, json!({ "email": "new@team.example", "role": "staff" })).created();
    let resent: Vec<_> =
        (0..6).map(|_| owner.client.post(&format!("{invites}/{}", text(&invite["id"])), json!({}))).collect();
    assert_eq!((having(&resent, 200), having(&resent, 429)), (4, 2));
}
