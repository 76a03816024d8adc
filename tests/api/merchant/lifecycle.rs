use super::*;

fn headquarters(business: &Business) -> Vec<Value> {
    let merchants = business.owner.get(&business.at("merchants")).ok();
    merchants.as_array().unwrap().iter().filter(|it| it["is_headquarter"] == true).cloned().collect()
}

#[test]
fn a_merchant_is_deactivated_archived_restored_and_made_the_headquarter() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (id, listed) =
        (business.add("Kiosk"), |filter: &str| slugs(&business.owner, &business.at(&format!("merchants{filter}"))));
    has(&business.act(&id, "deactivate").ok(), json!({ "status": "inactive" }));
    assert_eq!(
        (listed("").len(), listed("?status=inactive"), listed("?status=active")),
        (2, vec!["kiosk".into()], vec!["shop-hq".into()])
    );
    business.save(&id, json!({ "city": "Huế" })).ok();
    business.act(&id, "make-headquarter").refused(409, "INVALID_TRANSITION");
    has(&business.act(&id, "restore").ok(), json!({ "status": "active" }));

    business.act(&id, "archive").ok();
    assert_eq!((listed(""), listed("?status=archived")), (vec!["shop-hq".into()], vec!["kiosk".into()]));
    has(&business.merchant(&id), json!({ "status": "archived", "city": "Huế", "channel_count": 2 }));
    for reply in [
        business.save(&id, json!({ "city": "Vinh" })),
        business.act(&id, "deactivate"),
        business.act(&id, "make-headquarter"),
    ] {
        reply.refused(409, "ARCHIVED");
    }
    business.act(&id, "restore").ok();
    has(&business.act("kiosk", "make-headquarter").ok(), json!({ "is_headquarter": true, "status": "active" }));
    business.act("shop-hq", "archive").ok();
    business.act(&id, "sell").refused(404, "NOT_FOUND");
}

#[test]
fn archiving_frees_a_slug_and_restoring_then_asks_for_a_new_one() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (old, kiosk) = (business.add("Kiosk"), json!({ "name": "New", "slug": "kiosk" }));
    business.act(&old, "deactivate").ok();
    business.try_add(kiosk.clone()).refused(422, "SLUG_TAKEN");
    business.act(&old, "archive").ok();
    let new = business.try_add(kiosk).created();
    assert_eq!(business.merchant("kiosk")["id"], new["id"]);

    business.act(&old, "restore").refused(422, "SLUG_TAKEN");
    let restored =
        business.owner.post(&format!("{}/restore", business.merchant_path(&old)), json!({ "slug": "old kiosk" }));
    has(&restored.ok(), json!({ "id": old, "slug": "old-kiosk", "status": "active" }));
    assert_eq!(slugs(&business.owner, &business.at("merchants")), ["kiosk", "old-kiosk", "shop-hq"]);
}

#[test]
fn there_is_exactly_one_active_headquarter_whatever_races() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    assert_eq!(business.owner.get(&business.path).ok()["headquarter_id"], business.headquarter);
    for action in ["archive", "deactivate"] {
        business.act("shop-hq", action).refused(409, "HEADQUARTER_REQUIRED");
    }
    for round in 0..4 {
        let rivals = ["A", "B", "C"].map(|name| business.add(&format!("{name} {round}")));
        let replies = race(6, |n| business.act(&rivals[n / 2], ["make-headquarter", "archive"][n % 2]));
        assert_eq!(having(&replies, 200) + having(&replies, 409), 6, "{replies:?}");
        let [only] = &headquarters(&business)[..] else { panic!("{:?}", headquarters(&business)) };
        has(only, json!({ "status": "active", "id": business.owner.get(&business.path).ok()["headquarter_id"] }));
    }
}

#[test]
fn each_change_of_headquarter_is_published_once_and_only_if_it_commits() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let rivals = ["A", "B", "C", "D"].map(|name| business.add(name));
    business.act("shop-hq", "make-headquarter").ok();
    break_writes(&world, "merchant-action");
    business.act("a", "make-headquarter").refused(503, "UNAVAILABLE");
    world.heal();
    assert!(published(&world, "organization.headquarter_changed").is_empty());

    assert_eq!(having(&race(4, |n| business.act(&rivals[n], "make-headquarter")), 200), 4);
    let mut events = published(&world, "organization.headquarter_changed");
    events.sort_by_key(|event| event["version"].as_u64());
    let mut current = json!(business.headquarter);
    for event in &events {
        has(event, json!({ "organization_id": business.id, "previous_headquarter_id": current }));
        current = event["headquarter_id"].clone();
    }
    assert_eq!((events.len(), &headquarters(&business)[0]["id"]), (4, &current));
}

#[test]
fn merchants_form_a_hierarchy_within_their_organization_and_never_a_cycle() {
    let world = World::start();
    let (business, other) = (Business::start(&world, "shop"), Business::start(&world, "other"));
    let [top, middle, bottom] = ["Top", "Middle", "Bottom"].map(|name| business.add(name));
    let put_under = |child: &str, parent: &str| business.save(child, json!({ "parent_id": parent }));
    let reason = |reply: Reply| text(&reply.invalid(&["parent_id"])["parent_id"][0]);
    put_under(&middle, &top).ok();
    put_under(&bottom, &middle).ok();
    assert_eq!(column(&business.merchant(&top)["children"], "slug"), ["middle"]);
    assert_eq!([reason(put_under(&top, &top)), reason(put_under(&top, &bottom))], ["cycle", "cycle"]);
    assert_eq!(reason(put_under(&top, &other.headquarter)), "unknown_merchant");
    has(&business.save(&middle, json!({ "parent_id": null })).ok(), json!({ "parent_id": null }));
    business.act(&top, "archive").ok();
    assert_eq!(reason(put_under(&middle, &top)), "archived");

    for round in 0..4 {
        let ring = ["A", "B", "C"].map(|name| business.add(&format!("{name} {round}")));
        let replies = race(3, |n| put_under(&ring[n], &ring[(n + 1) % 3]));
        assert_eq!((having(&replies, 200), having(&replies, 422)), (2, 1), "{replies:?}");
    }

    let mut chain = vec![business.headquarter.clone()];
    for _ in 0..20 {
        chain.push(text(&business.try_add(json!({ "name": "Level", "parent_id": chain.last() })).created()["id"]));
    }
    put_under(&middle, &chain[19]).ok();
    assert_eq!(reason(put_under(&middle, &chain[20])), "too_deep");
}

#[test]
fn the_launchpad_is_filtered_by_status() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let listed = |status| column(&business.owner.get(&business.at(&format!("launchpad?status={status}"))).ok(), "id");
    assert_eq!((listed("active"), listed("archived")), (vec![json!(business.headquarter)], vec![]));
}
