use super::*;
use crate::{
    account::{has, me_has},
    team::{accept, recruit},
};

#[test]
fn an_organization_and_a_merchant_are_found_by_id_or_else_by_slug_and_the_owner_edits_the_profile() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let owner = &business.owner;
    for reference in [business.id.as_str(), &business.id.to_lowercase(), "shop", "SHOP"] {
        assert_eq!(owner.get(&format!("/organizations/{reference}")).ok()["id"], business.id);
    }
    assert_eq!(business.merchant("shop-hq"), business.merchant(&business.headquarter));

    // A slug that spells an id never hides what has that id, and is found when nothing has it.
    let (unused, shadow) = (new_id(), Business::of(owner, &business.id, json!({})));
    assert_eq!(owner.get(&business.path).ok()["slug"], "shop");
    owner.patch(&shadow.path, json!({ "slug": unused })).ok();
    assert_eq!(owner.get(&format!("/organizations/{unused}")).ok()["id"], shadow.id);

    let changes =
        json!({ "name": { "ar": "متجر", "vi": null }, "slug": "new", "website": "Shop.example", "locale": "ar" });
    owner.patch(&business.path, changes).ok();
    let name = json!({ "en": "Red Earth Bakery", "ar": "متجر" });
    has(
        &owner.get("/organizations/new").ok(),
        json!({ "name": name, "website": "https://shop.example/", "version": 2 }),
    );
    owner.get("/organizations/shop").refused(403, "FORBIDDEN");
    owner.patch(&business.path, json!({ "name": { "en": null, "ar": "" } })).invalid(&["name"]);
    owner.patch(&business.path, json!({ "version": 1, "locale": "en" })).refused(409, "VERSION_CONFLICT");
}

#[test]
fn the_slug_check_is_global_for_organizations_and_per_organization_for_merchants() {
    let world = World::start();
    let (one, other) = (Business::start(&world, "dat-do"), Business::start(&world, "other"));
    let check = |query: &str| other.owner.get(&format!("/slug-check?{query}"));
    let taken = json!({ "slug": "dat-do", "available": false, "suggestion": "dat-do-2" });
    assert_eq!(check("slug=%C4%90%E1%BA%A5t+%C4%90%E1%BB%8F").ok(), taken);
    has(&check("slug=free").ok(), json!({ "available": true, "suggestion": "free" }));
    has(&check("slug=onboard").ok(), json!({ "available": false }));
    check("slug=***").invalid(&["slug"]);
    try_onboard(&other.owner, "Dat Do", json!({})).refused(422, "SLUG_TAKEN");
    other.owner.patch(&other.path, json!({ "slug": "dat-do" })).refused(422, "SLUG_TAKEN");

    let kiosk = json!({ "name": "Kiosk", "slug": "kiosk" });
    one.try_add(kiosk.clone()).created();
    has(&check("slug=kiosk&organization_id=other").ok(), json!({ "available": true }));
    other.try_add(kiosk.clone()).created();
    has(&check("slug=kiosk&organization_id=other").ok(), json!({ "available": false, "suggestion": "kiosk-2" }));
    assert_eq!(other.try_add(kiosk).refused(422, "SLUG_TAKEN")["fields"], json!({ "slug": ["taken"] }));
    other.save("other-hq", json!({ "slug": "kiosk" })).refused(422, "SLUG_TAKEN");
    check("slug=kiosk&organization_id=dat-do").refused(403, "FORBIDDEN");
}

#[test]
fn legal_and_financial_facts_are_refused_on_the_organization_and_differ_by_merchant() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let facts = json!({
        "business_type": "business",
        "currency": "USD",
        "e_invoice": { "enabled": true },
        "finance_accounts": [{ "kind": "wallet", "name": "Wallet", "account_number": "+84 90 000 0001" }],
        "tax_identity": { "tax_code": "0199999991" },
    });
    let names: Vec<&str> = facts.as_object().unwrap().keys().map(String::as_str).collect();
    let reasons = business.owner.patch(&business.path, facts.clone()).invalid(&names);
    assert_eq!(reasons["currency"], json!(["belongs_to_merchant"]));
    let organization = json!({ "name": "Other", "slug": "other", "tax_code": "0199999991" });
    let onboarding = business.owner.post("/organizations/onboard", json!({ "organization": organization }));
    onboarding.invalid(&["organization.tax_code"]);

    let branch = business.try_add(merged(facts.clone(), json!({ "name": "Branch" }))).created();
    has(&branch, json!({ "business_type": "business", "currency": "USD" }));
    assert_eq!(branch["finance_accounts"][0]["account_number"], "••••0001");
    has(&business.merchant("shop-hq"), json!({ "currency": "VND", "tax_identity": null, "finance_accounts": [] }));
    let (shown, stored) = (business.owner.get(&business.path).ok(), world.items("organization").remove(0));
    assert!(names.iter().all(|name| shown.get(name).or(stored.get(name)).is_none()), "{shown} {stored}");
}

#[test]
fn a_deactivated_organization_stops_selling_and_an_archived_one_is_read_only_until_restored() {
    let world = World::start();
    let provisioned = world.owner(json!({}));
    let (owner, path) = (&provisioned.client, format!("/organizations/{}", provisioned.organization_id));
    let (at, employee) =
        (|rest: &str| format!("{path}/{rest}"), recruit(&world, owner, &path, json!({ "role": "staff" })));
    owner.post(&at("invites"), json!({ "email": "late@team.example", "role": "staff" })).created();

    has(&owner.post(&at("deactivate"), json!({})).ok(), json!({ "status": "inactive" }));
    assert_eq!(employee.client.get(&at("permissions")).ok()["permissions"], json!(["view_transactions"]));
    owner.patch(&path, json!({ "description": "Closed for the season" })).ok();

    has(&owner.post(&at("archive"), json!({})).ok(), json!({ "status": "archived" }));
    me_has(owner, json!({ "isMerchant": false }));
    assert!(slugs(owner, "/organizations").is_empty());
    assert_eq!(slugs(owner, "/organizations?status=archived"), ["acme-trading"]);
    assert_eq!(slugs(owner, &at("merchants")), ["acme-trading-hq"]);
    let before = world.table();
    for reply in [
        owner.patch(&path, json!({ "locale": "en" })),
        owner.post(&at("deactivate"), json!({})),
        owner.post(&at("merchants"), json!({ "name": "New" })),
        owner.patch(&at("merchants/acme-trading-hq"), json!({ "city": "Jeddah" })),
        owner.post(&at("invites"), json!({ "email": "new@team.example", "role": "staff" })),
        owner.patch(&format!("/companies/{}", provisioned.organization_id), json!({ "name_en": "New" })),
        world.staff().post(&at("merchants"), json!({ "name": "New" })),
        accept(&world, &world.anonymous(), "late@team.example"),
    ] {
        reply.refused(409, "ARCHIVED");
    }
    assert!(world.table() == before);

    Business::start(&world, "acme-trading");
    owner.post(&at("restore"), json!({})).refused(422, "SLUG_TAKEN");
    has(&owner.post(&at("restore"), json!({ "slug": "acme" })).ok(), json!({ "status": "active", "slug": "acme" }));
    me_has(owner, json!({ "isMerchant": true }));
    assert_eq!(slugs(&world.staff(), "/organizations"), ["acme", "acme-trading"]);
}

#[test]
fn an_organization_can_sit_under_another_of_ones_own_which_gives_nobody_access() {
    let world = World::start();
    let (group, stranger) = (Business::start(&world, "group"), Business::start(&world, "stranger"));
    let (owner, brand) = (&group.owner, Business::of(&group.owner, "brand", json!({})));
    owner.patch(&brand.path, json!({ "parent_id": stranger.id })).invalid(&["parent_id"]);
    has(&owner.patch(&brand.path, json!({ "parent_id": group.id })).ok(), json!({ "parent_id": group.id }));
    let reasons = owner.patch(&group.path, json!({ "parent_id": brand.id })).invalid(&["parent_id"]);
    assert_eq!(reasons["parent_id"], json!(["cycle"]));
    recruit(&world, owner, &group.path, json!({ "role": "manager" })).client.get(&brand.path).refused(403, "FORBIDDEN");
}
