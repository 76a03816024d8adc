use super::key;
use crate::support::*;

#[test]
fn a_key_is_shown_once_stored_hashed_and_stops_when_revoked() {
    let world = World::start();
    let path = format!("/host/applications/{}", world.signup(json!({})));
    let (admin, new) = (world.admin().keyed("one"), json!({ "name": "Storefront", "scopes": ["status:read"] }));
    world.admin().post("/admin/api-keys", json!({ "scopes": ["everything"] })).invalid(&["name", "scopes"]);
    let made = admin.post("/admin/api-keys", new.clone()).created();
    let (secret, replay) = (text(&made["key"]), admin.post("/admin/api-keys", new).ok());
    assert_eq!((&replay["id"], &replay["key"]), (&made["id"], &Value::Null));
    assert_eq!(world.admin().get("/admin/api-keys").ok(), json!([replay]));
    assert!(!json!([world.table(), world.logs()]).to_string().contains(&secret[secret.len() - 30..]));

    let host = world.anonymous().bearer(&secret);
    assert_eq!(host.get(&path).ok()["status"], "submitted");
    host.bearer(&secret[..secret.len() - 1]).get(&path).refused(401, "UNAUTHENTICATED");
    assert!(world.admin().delete(&format!("/admin/api-keys/{}", text(&made["id"]))).ok()["revoked_at"].is_string());
    host.get(&path).refused(401, "UNAUTHENTICATED");
}

#[test]
fn each_route_needs_its_own_scope() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let (application, organization) = (
        format!("/host/applications/{}", owner.application_id),
        format!("/host/organizations/{}", owner.organization_id),
    );
    let merchant = format!("{organization}/merchants/{}", owner.merchant_id);
    let body = json!({ "monthly_volume": 1, "currency": "SAR", "product_count": 1 });
    let calls = [
        ("status:read", "GET", &application),
        ("status:read", "GET", &organization),
        ("status:read", "GET", &merchant),
        ("permissions:read", "GET", &format!("{organization}/members/{}", owner.user_id)),
        ("reports:write", "PATCH", &application),
        ("reports:write", "PATCH", &merchant),
    ];
    for scope in ["status:read", "permissions:read", "reports:write"] {
        let host = key(&world, &[scope]);
        for (needed, method, path) in calls {
            host.json(method, path, body.clone()).expect(if needed == scope { 200 } else { 403 });
        }
    }
}

#[test]
fn status_and_permissions_follow_a_suspension_at_once() {
    let world = World::start();
    let (owner, other) = (world.owner(json!({})), world.owner(json!({})));
    let host = key(&world, &["status:read", "permissions:read"]);
    let organization = format!("/host/organizations/{}", owner.organization_id);
    let member = format!("{organization}/members/{}?merchant_id={}", owner.user_id, owner.merchant_id);
    assert_eq!(host.get(&organization).ok()["can_sell"], true);
    assert!(host.get(&member).ok()["permissions"].as_array().unwrap().contains(&json!("issue_refunds")));
    host.get(&format!("{organization}/members/{}", other.user_id)).refused(404, "NOT_FOUND");
    host.get(&format!("{organization}/merchants/{}", other.merchant_id)).refused(404, "NOT_FOUND");

    let suspend = format!("/platform/signups/{}/suspend", owner.application_id);
    world.staff().post(&suspend, json!({ "reason": "Chargebacks" })).ok();
    assert_eq!(host.get(&organization).ok()["can_sell"], false);
    assert_eq!(host.get(&member).ok()["permissions"], json!([]));
}

#[test]
fn reported_volumes_show_in_the_queue_and_products_complete_a_setup_step() {
    let world = World::start();
    let (owner, host) = (world.owner(json!({})), key(&world, &["reports:write"]));
    let application = format!("/host/applications/{}", owner.application_id);
    let version = world.case(&owner.application_id)["version"].clone();
    host.patch(&application, json!({ "monthly_volume": 1.5, "chargeback_rate": 101 })).invalid(&[
        "monthly_volume",
        "currency",
        "chargeback_rate",
    ]);
    let figures = host
        .patch(&application, json!({ "monthly_volume": 1_250_000, "currency": "sar", "chargeback_rate": 0.35 }))
        .ok();
    assert_eq!((&figures["currency"], &figures["chargeback_rate"]), (&json!("SAR"), &json!(0.35)));
    assert_eq!(world.staff().get("/platform/signups").ok()[0]["figures"], figures);
    assert_eq!(world.case(&owner.application_id)["version"], version);

    let completed = || {
        let launchpad = owner.client.get(&format!("/organizations/{}/launchpad", owner.organization_id)).ok();
        launchpad[0]["setup"]["completed"].as_u64().unwrap()
    };
    let before = completed();
    let merchant = format!("/host/organizations/{}/merchants/{}", owner.organization_id, owner.merchant_id);
    host.patch(&merchant, json!({ "product_count": 12 })).ok();
    assert_eq!(completed(), before + 1);
}
