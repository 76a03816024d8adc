use super::*;
use crate::organization::try_onboard;

const OF_STAFF: &[&str] = &["view_transactions", "issue_refunds"];
const OF_MANAGERS: &[&str] = &["manage_payments", "view_all_data", "manage_team", "change_settings"];
const OF_OWNERS: &[&str] = &["change_banking", "manage_organization", "manage_owners", "close_account"];

#[test]
fn each_role_is_told_its_permissions_and_the_owner_decides_whether_staff_refund() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let (manager, staff) = (join(&world, &owner, "manager"), join(&world, &owner, "staff"));
    let path = format!("/organizations/{}/permissions", owner.organization_id);
    for (client, permissions, assignable) in [
        (&staff, OF_STAFF.to_vec(), json!([])),
        (&manager, [OF_STAFF, OF_MANAGERS].concat(), json!(["manager", "staff"])),
        (&owner.client, [OF_STAFF, OF_MANAGERS, OF_OWNERS].concat(), json!(["owner", "manager", "staff"])),
    ] {
        has(&client.get(&path).ok(), json!({ "permissions": permissions, "assignable_roles": assignable }));
        has(&client.get("/me").ok()["memberships"][0], json!({ "permissions": permissions }));
    }

    owner.client.patch(&path, json!({ "staff_can_refund": false })).ok();
    has(&staff.get(&path).ok(), json!({ "permissions": ["view_transactions"], "merchant_ids": [owner.merchant_id] }));
    has(&manager.get(&path).ok(), json!({ "permissions": ([OF_STAFF, OF_MANAGERS].concat()) }));
}

#[test]
fn at_an_inactive_merchant_nobody_refunds_and_staff_have_no_say_outside_their_own() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let (id, headquarter) = (owner.organization_id, owner.merchant_id);
    let business = Business { owner: owner.client, path: format!("/organizations/{id}"), id, headquarter };
    let kiosk = business.add("Kiosk");
    let staff =
        recruit(&world, &business.owner, &business.path, json!({ "role": "staff", "merchant_ids": [kiosk] })).client;
    let at = |merchant: &str| staff.get(&business.at(&format!("permissions?merchant_id={merchant}")));
    has(&at("kiosk").ok(), json!({ "permissions": OF_STAFF }));
    at(&business.headquarter).refused(403, "FORBIDDEN");
    business.act(&kiosk, "deactivate").ok();
    has(&at("kiosk").ok(), json!({ "permissions": ["view_transactions"] }));
}

#[test]
fn only_an_owner_closes_the_account() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (manager, staff) = (business.hire(&world, "manager").client, business.hire(&world, "staff").client);
    for client in [&manager, &staff, &world.admin()] {
        client.post(&business.at("archive"), json!({})).refused(403, "FORBIDDEN");
    }
    business.owner.post(&business.at("archive"), json!({})).ok();
    has(
        &manager.get(&business.at("permissions")).ok(),
        json!({ "permissions": ["view_transactions", "view_all_data"] }),
    );
    manager.post(&business.at("restore"), json!({})).refused(403, "FORBIDDEN");
}

#[test]
fn a_suspended_business_is_closed_to_its_whole_team_and_open_to_staff() {
    let world = World::start();
    let owner = crate::oversight::proved_owner(&world, json!({}));
    let (manager, path) = (join(&world, &owner, "manager"), format!("/organizations/{}", owner.organization_id));
    let suspension = json!({ "reason": "Chargebacks", "version": world.case(&owner.application_id)["version"] });
    world.staff().post(&format!("/platform/signups/{}/suspend", owner.application_id), suspension).ok();
    for client in [&owner.client, &manager] {
        client.get(&format!("{path}/merchants")).refused(403, "SUSPENDED");
        client.post(&format!("{path}/restore"), json!({})).refused(403, "SUSPENDED");
        try_onboard(client, "fresh-start", json!({})).refused(403, "SUSPENDED");
        has(&client.get("/launchpad").ok()[0], json!({ "suspended": true, "users": null }));
        has(&client.get("/me").ok()["memberships"][0], json!({ "permissions": [] }));
    }
    has(&world.staff().get(&path).ok(), json!({ "suspended": true }));
}
