use super::*;
use crate::{account::has, team::recruit};

#[test]
fn lists_and_their_totals_are_filtered_by_role_and_staff_see_all() {
    let world = World::start();
    let (one, other) = (Business::start(&world, "one"), Business::start(&world, "other"));
    let (north, south) = (one.add("North"), one.add("South"));
    let hire = |terms| recruit(&world, &one.owner, &one.path, terms).client;
    let employee = hire(json!({ "role": "staff", "merchant_ids": [north] }));
    let regional = hire(json!({ "role": "manager", "merchant_ids": [north, south] }));
    let general = hire(json!({ "role": "manager" }));

    for list in [one.at("merchants"), one.at("launchpad")] {
        assert_eq!(slugs(&employee, &list), ["north"]);
        assert_eq!(slugs(&regional, &list), ["north", "south"]);
        for sees_all in [&one.owner, &general, &world.staff()] {
            assert_eq!(slugs(sees_all, &list), ["north", "one-hq", "south"]);
        }
    }
    for list in ["/organizations", "/launchpad"] {
        assert_eq!(slugs(&employee, list), ["one"]);
        assert_eq!(slugs(&other.owner, list), ["other"]);
        assert_eq!(slugs(&world.admin(), list), ["one", "other"]);
    }
    assert_eq!(slugs(&world.staff(), "/platform/merchants"), ["north", "one-hq", "other-hq", "south"]);
}

#[test]
fn an_owner_reaches_only_their_own_and_someone_without_a_role_is_denied_rather_than_shown_nothing() {
    let world = World::start();
    let (own, other) = (Business::start(&world, "own"), Business::start(&world, "other"));
    Business::of(&own.owner, "second", json!({}));
    assert_eq!(slugs(&own.owner, "/organizations"), ["own", "second"]);
    has(&own.save(&own.add("Branch"), json!({ "city": "Huế" })).ok(), json!({ "city": "Huế" }));

    let said = |reply: Reply| reply.refused(403, "FORBIDDEN")["message"].take();
    let unknown = said(own.owner.get(&format!("/organizations/{}", new_id())));
    for path in [
        other.path.clone(),
        "/organizations/other".into(),
        other.at("merchants"),
        own.merchant_path(&other.headquarter),
    ] {
        assert_eq!(said(own.owner.get(&path)), unknown);
    }
    own.save(&other.headquarter, json!({ "city": "Huế" })).refused(403, "FORBIDDEN");
    world.staff().get(&format!("/organizations/{}", new_id())).refused(404, "NOT_FOUND");
    world.staff().get(&own.merchant_path(&other.headquarter)).refused(404, "NOT_FOUND");

    let nobody = newcomer(&world);
    for list in ["/organizations", "/launchpad"] {
        nobody.get(list).refused(403, "FORBIDDEN");
        world.staff().without("x-platform-token").get(list).refused(403, "PLATFORM_TOKEN_REQUIRED");
    }
}

#[test]
fn every_read_follows_the_grant_as_it_stands_at_that_request() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let north = business.add("North");
    let south = text(&business.try_add(json!({ "name": "South", "parent_id": north })).created()["id"]);
    let employee =
        recruit(&world, &business.owner, &business.path, json!({ "role": "staff", "merchant_ids": [north] }));
    let (client, member) = (&employee.client, business.at(&format!("members/{}", employee.id)));
    let hidden = json!({ "children": [], "tax_identity": null, "e_invoice": null, "finance_accounts": null });
    has(&client.get(&business.merchant_path("north")).ok(), hidden);
    client.get(&business.merchant_path("south")).refused(403, "FORBIDDEN");

    business.owner.patch(&member, json!({ "merchant_ids": [south] })).ok();
    assert_eq!(slugs(client, &business.at("merchants")), ["south"]);
    client.get(&business.merchant_path(&south)).ok();
    client.get(&business.merchant_path(&north)).refused(403, "FORBIDDEN");

    business.owner.delete(&member).ok();
    for path in
        ["/organizations".into(), business.path.clone(), business.at("merchants"), business.merchant_path(&south)]
    {
        client.get(&path).refused(403, "FORBIDDEN");
    }
}

#[test]
fn launchpads_count_merchants_and_the_users_of_each_role() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (owner, north) = (&business.owner, business.add("North"));
    business.act(&business.add("Paused"), "deactivate").ok();
    business.act(&business.add("Gone"), "archive").ok();
    let hire = |terms| recruit(&world, owner, &business.path, terms);
    let employee = hire(json!({ "role": "staff", "merchant_ids": [north] }));
    let mover = hire(json!({ "role": "staff", "merchant_ids": [north, business.headquarter] }));
    hire(json!({ "role": "manager" }));
    let users = |owner: u8, manager: u8, staff: u8| json!({ "owner": owner, "manager": manager, "staff": staff });
    let per_merchant = || column(&owner.get(&business.at("launchpad")).ok(), "users");

    let overview = json!({ "merchants": { "active": 2, "inactive": 1, "archived": 1 }, "users": users(1, 1, 2) });
    has(&owner.get("/launchpad").ok()[0], overview.clone());
    has(&world.staff().get("/launchpad").ok()[0], overview.clone());
    has(&owner.get(&business.at("launchpad")).body["meta"], overview);
    assert_eq!(per_merchant(), [users(1, 1, 1), users(1, 1, 2), users(1, 1, 0)]);
    let narrow = json!({ "merchants": { "active": 1, "inactive": 0, "archived": 0 }, "users": null });
    has(&employee.client.get("/launchpad").ok()[0], narrow.clone());
    has(&employee.client.get(&business.at("launchpad")).body["meta"], narrow);

    let member = |id: &str| business.at(&format!("members/{id}"));
    owner.patch(&member(&mover.id), json!({ "role": "manager", "merchant_ids": [north] })).ok();
    owner.patch(&member(&employee.id), json!({ "role": "owner" })).ok();
    assert_eq!(per_merchant(), [users(2, 1, 0), users(2, 2, 0), users(2, 1, 0)]);
    owner.delete(&member(&mover.id)).ok();
    has(&owner.get("/launchpad").ok()[0], json!({ "users": users(2, 1, 0) }));
    assert_table_sound(&world);
}
