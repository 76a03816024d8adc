use super::*;
use crate::account::{has, id_of, me_has, register};

#[test]
fn onboarding_makes_the_organization_its_merchant_its_channels_and_its_owner_or_nothing() {
    let world = World::start();
    let user = newcomer(&world);
    let before = world.table();
    break_writes(&world, "organization-onboard");
    try_onboard(&user, "red-earth", json!({})).refused(503, "UNAVAILABLE");
    assert!(world.table() == before, "a failed onboarding left something behind");

    world.heal();
    let calls = world.calls("organization-onboard", || drop(try_onboard(&user, "red-earth", json!({})).created()));
    assert_eq!(calls.iter().filter(|call| call["operation"] == "TransactWriteItems").count(), 1);
    has(&user.get("/organizations/red-earth").ok(), json!({ "role": "owner", "status": "active" }));
    has(&user.get("/organizations/red-earth/merchants/red-earth-hq").ok(), json!({ "channel_count": 2 }));
}

#[test]
fn an_organization_needs_a_name_in_some_language_and_a_slug_and_keeps_its_id() {
    let world = World::start();
    let user = newcomer(&world);
    let onboard = |organization: Value| user.post("/organizations/onboard", json!({ "organization": organization }));
    onboard(json!({})).invalid(&["organization.name", "organization.slug"]);
    onboard(json!({ "name": { "en": " " }, "slug": "--" })).invalid(&["organization.name", "organization.slug"]);
    onboard(json!({ "name": { "english": "Shop" }, "slug": "shop" })).invalid(&["organization.name.english"]);

    let (name, wished) = (json!({ "vi": "Vie\u{323}\u{302}t", "ar": "مخبز السنابل", "zh_Hans": "面包店" }), new_id());
    let made =
        onboard(json!({ "id": wished, "name": name, "slug": " Bánh Mì Đất Đỏ " })).created()["organization"].take();
    has(
        &made,
        json!({ "slug": "banh-mi-dat-do", "name": { "vi": "Việt", "ar": "مخبز السنابل", "zh-hans": "面包店" } }),
    );
    assert_ne!(made["id"], wished);
    let changed = user.patch("/organizations/banh-mi-dat-do", json!({ "id": wished, "slug": "renamed" })).ok();
    has(&changed, json!({ "id": made["id"], "slug": "renamed" }));
}

#[test]
fn the_defaults_are_one_headquarter_two_channels_and_categories_for_food_and_beverage_only() {
    let world = World::start();
    let user = newcomer(&world);
    for (industry, slug, categories) in [("F&B", "a", 4), ("retail", "b", 0), ("TICKET", "c", 0), ("other", "d", 0)] {
        let business = Business::of(&user, slug, json!({ "industry": industry }));
        assert_eq!(slugs(&user, &business.at("merchants")), [format!("{slug}-hq")]);
        let merchant = business.merchant(&business.headquarter);
        has(&merchant, json!({ "is_headquarter": true, "tax_method": "direct", "category_count": categories }));
        assert_eq!(merchant["name"]["en"], "Headquarter");
        assert_eq!(english_names(&merchant["channels"]), ["Offline", "Take away"]);
        assert_eq!(column(&merchant["channels"], "slug"), ["offline", "take-away"].map(|it| format!("{slug}-hq-{it}")));
    }
}

#[test]
fn sectors_must_be_known_and_choose_the_category_templates() {
    let world = World::start();
    let user = newcomer(&world);
    try_onboard(&user, "a", json!({ "sectors": ["cafe", "alchemy"] })).invalid(&["merchant.sectors"]);
    let merchant =
        try_onboard(&user, "a", json!({ "sectors": ["bakery", "Cafe", "cafe"] })).created()["merchant"].take();
    assert_eq!(merchant["sectors"], json!(["cafe", "bakery"]));
    let expected = ["Coffee", "Tea", "Juices and smoothies", "Cakes and pastries", "Toppings", "Bread", "Drinks"];
    assert_eq!(english_names(&merchant["categories"]), expected);
    has(&merchant["categories"][4], json!({ "is_add_on": true }));
    assert_eq!(merchant["categories"][0]["name"]["vi"], "Cà phê");

    let every = column(&world.anonymous().get("/sectors").ok(), "sector");
    let shop = Business::of(&user, "b", json!({ "industry": "retail", "sectors": every }));
    has(&shop.merchant("b-hq"), json!({ "sectors": every, "categories": [], "channel_count": 2 }));
    shop.save("b-hq", json!({ "sectors": ["alchemy"] })).invalid(&["sectors"]);
}

#[test]
fn a_merchant_is_a_food_and_beverage_household_in_dong_unless_told_otherwise() {
    let world = World::start();
    let usual = Business::start(&world, "usual");
    let defaults = json!({ "business_type": "household", "industry": "fnb", "currency": "VND", "country": "VN" });
    has(&usual.merchant("usual-hq"), defaults.clone());
    has(&usual.merchant(&usual.add("Second")), defaults);
    let wrong = json!({ "name": "X", "business_type": "guild", "industry": "mining", "currency": "DONG" });
    usual.try_add(wrong).invalid(&["business_type", "currency", "industry"]);

    let saudi = Business::of(&usual.owner, "saudi", json!({ "country": "SA", "business_type": "business" }));
    has(&saudi.merchant("saudi-hq"), json!({ "business_type": "business", "currency": "SAR" }));
    has(&saudi.merchant(&saudi.add("Second")), json!({ "country": "SA", "currency": "SAR" }));
}

#[test]
fn the_owners_grant_is_three_access_rows() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let user = id_of(&business.owner);
    let rows = json!([
        { "kind": "join_organization", "organization_id": business.id },
        { "kind": "join_merchant", "merchant_id": business.headquarter },
        { "kind": "assign_role", "role": "owner" },
    ]);
    assert_eq!(business.owner.get(&business.at(&format!("members/{user}"))).ok()["access"], rows);
    assert_eq!(column(&json!(world.items("member")), "user"), [user]);
    assert_eq!(column(&json!(world.items("assignment")), "merchant"), [business.headquarter]);
}

#[test]
fn racing_for_one_slug_gives_one_organization_and_a_repeated_key_gives_no_second() {
    let world = World::start();
    let users = [newcomer(&world), newcomer(&world)];
    let replies = race(8, |n| try_onboard(&users[n % 2], "wanted", json!({})));
    assert_eq!((having(&replies, 201), having(&replies, 422)), (1, 7), "{replies:?}");

    let keyed = users[0].keyed(&new_id());
    let replies = race(8, |_| try_onboard(&keyed, "other", json!({})));
    assert_eq!((having(&replies, 201), having(&replies, 200)), (1, 7), "{replies:?}");
    assert_eq!(slugs(&world.staff(), "/organizations"), ["other", "wanted"]);
}

#[test]
fn a_self_made_organization_is_no_way_round_the_review() {
    let world = World::start();
    let applicant = new_user(&world, &new_address(), json!({ "requested_role": "merchant" }));
    Business::of(&applicant, "own", json!({}));
    me_has(&applicant, json!({ "role": "merchant_pending", "isMerchant": false }));
    me_has(&Business::start(&world, "other").owner, json!({ "isMerchant": false }));
}

#[test]
fn an_address_must_be_verified_before_it_makes_an_organization() {
    let world = World::start();
    register(&world, "new@shop.example", json!({})).expect(202);
    let reply = try_onboard(&world.login("new@shop.example", PASSWORD), "shop", json!({}));
    assert_eq!(reply.body["error"]["code"], "EMAIL_NOT_VERIFIED", "{reply:?}");
}
