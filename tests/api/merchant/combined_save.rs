use super::*;

#[test]
fn a_merchant_is_read_with_its_channels_and_categories_and_its_owner_edits_it() {
    let world = World::start();
    let business = Business::of(&crate::organization::newcomer(&world), "shop", json!({ "country": "SA" }));
    let changes = json!({ "name": { "en": "Olaya" }, "slug": "Olaya", "city": "Riyadh", "code": "RUH-01", "phone": "٠١١ ٠٠٠ ٠٠٠١" });
    business.save("shop-hq", changes).ok();
    let merchant = business.merchant("olaya");
    has(&merchant, json!({ "id": business.headquarter, "city": "Riyadh", "phone": "+966110000001", "version": 2 }));
    assert_eq!(merchant["name"]["ar"], "المقر الرئيسي");
    assert_eq!(english_names(&merchant["channels"]), ["Offline", "Take away"]);
    assert_eq!(english_names(&merchant["categories"]), ["Food", "Drinks", "Desserts", "Combos"]);

    has(&business.save("olaya", json!({ "city": null })).ok(), json!({ "city": null, "code": "RUH-01" }));
    business
        .save("olaya", json!({ "country": "US", "phone": "12", "status": "archived" }))
        .invalid(&["country", "phone", "status"]);
    business.save("olaya", json!({ "version": 2, "city": "Jeddah" })).refused(409, "VERSION_CONFLICT");
    assert_eq!(
        column(&json!(published(&world, "merchant.updated")), "merchant_id"),
        [business.headquarter.as_str(); 2]
    );
}

#[test]
fn one_save_adds_updates_and_removes_and_leaves_alone_what_it_does_not_mark() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let before = business.merchant("shop-hq");
    let (categories, channels) = (column(&before["categories"], "id"), column(&before["channels"], "id"));
    for leaves_all in
        [json!({}), json!({ "categories": [], "channels": null }), json!({ "categories": [{ "id": categories[0] }] })]
    {
        business.save("shop-hq", leaves_all).ok();
        assert_eq!(business.merchant("shop-hq"), before);
    }

    let changes = json!({
        "city": "Huế",
        "categories": [
            { "id": categories[0], "name": { "en": "Mains" }, "remove": false },
            { "id": categories[1], "remove": true },
            { "name": { "en": "Toppings" }, "is_add_on": true },
        ],
        "channels": [{ "id": channels[1], "remove": true }, { "name": "Delivery", "slug": "shop-hq-take-away" }],
    });
    business.save("shop-hq", changes).ok();
    let after = business.merchant("shop-hq");
    assert_eq!(english_names(&after["categories"]), ["Mains", "Desserts", "Combos", "Toppings"]);
    has(
        &after["categories"][0],
        json!({ "id": categories[0], "name": { "en": "Mains", "ar": "أطعمة", "vi": "Đồ ăn" } }),
    );
    assert_eq!(english_names(&after["channels"]), ["Offline", "Delivery"]);
    has(&after, json!({ "city": "Huế", "version": 2 }));
}

#[test]
fn a_removed_entry_is_kept_and_can_be_restored() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let before = business.merchant("shop-hq");
    let (category, channel) = (&before["categories"][0], &before["channels"][0]);
    let marked = |mark: &str| json!({ "categories": [{ "id": category["id"], mark: true }], "channels": [{ "id": channel["id"], mark: true }] });
    let removed = || business.merchant("shop-hq?include_removed=true")["removed"].take();
    business.save("shop-hq", marked("remove")).ok();
    has(&removed(), json!({ "categories": [category], "channels": [channel] }));

    business.save("shop-hq", json!({ "channels": [{ "name": "Offline" }] })).ok();
    let taken = business.save("shop-hq", marked("restore")).refused(422, "SLUG_TAKEN");
    assert_eq!(taken["fields"], json!({ "channels.0.slug": ["taken"] }));
    let mut with_new_slug = marked("restore");
    with_new_slug["channels"][0]["slug"] = json!("counter");
    let restored = business.save("shop-hq", with_new_slug).ok();
    assert_eq!((&restored["categories"][3], &restored["channels"][2]["id"]), (category, &channel["id"]));
    has(&removed(), json!({ "categories": [], "channels": [] }));

    let ids = column(&business.save("shop-hq", json!({ "categories": named("Brief", 21) })).ok()["categories"], "id");
    for id in &ids {
        business.save("shop-hq", json!({ "categories": [{ "id": id, "remove": true }] })).ok();
    }
    assert_eq!(column(&removed()["categories"], "id"), ids.into_iter().rev().collect::<Vec<_>>());
}

#[test]
fn every_bad_entry_is_named_and_nothing_is_saved() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (before, foreign) = (business.merchant("shop-hq"), business.merchant(&business.add("Other")));
    let (id, channels) = (&before["categories"][0]["id"], &before["channels"]);
    let categories = json!([
        { "id": id, "remove": true },
        { "id": id },
        { "remove": true },
        { "id": foreign["categories"][0]["id"], "remove": true },
        { "is_add_on": true },
        { "name": "Good" },
    ]);
    let reply =
        business.save("shop-hq", json!({ "city": "Huế", "categories": categories, "channels": named("Channel", 49) }));
    reply.invalid(&["categories.1.id", "categories.2.id", "categories.3.id", "categories.4.name", "channels"]);
    let clash = json!({ "channels": [{ "id": channels[0]["id"], "slug": channels[1]["slug"] }] });
    business.save("shop-hq", clash).refused(422, "SLUG_TAKEN");
    assert_eq!(business.merchant("shop-hq"), before);

    let swap = [0, 1].map(|n| json!({ "id": channels[n]["id"], "slug": channels[1 - n]["slug"] }));
    assert_eq!(business.save("shop-hq", json!({ "channels": swap })).ok()["channels"][0]["slug"], channels[1]["slug"]);
}

/// 500 new categories with long names in three languages, and the removal of those that `merchant` has.
fn replace_all(merchant: &Value, round: usize) -> Value {
    let name = |n| json!({ "en": format!("Round {round} special of the season, number {n}"), "ar": "مخبوزات ".repeat(6), "vi": "Bánh ngọt ".repeat(6) });
    let removals = column(&merchant["categories"], "id").into_iter().map(|id| json!({ "id": id, "remove": true }));
    json!({ "code": format!("round-{round}"), "categories": removals.chain((0..500).map(|n| json!({ "name": name(n) }))).collect::<Vec<_>>() })
}

#[test]
fn five_hundred_categories_are_replaced_all_or_nothing_and_no_reader_sees_half() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let first = merged(replace_all(&json!({ "categories": [] }), 0), json!({ "name": "Big" }));
    business.owner.keyed("big").post(&business.at("merchants"), first).created();
    let before = business.merchant("big");
    business.save("big", json!({ "categories": named("One more", 1) })).invalid(&["categories"]);

    break_writes(&world, "merchant");
    business.save("big", replace_all(&before, 1)).refused(503, "UNAVAILABLE");
    world.heal();
    assert_eq!(business.merchant("big"), before);

    race(2, |who| {
        for round in 1..=[4, 16][who] {
            let seen = business.merchant("big");
            let saved_in = text(&seen["code"]).replace("round-", "Round ");
            let names = english_names(&seen["categories"]);
            assert!(names.len() == 500 && names.iter().all(|name| name.starts_with(&saved_in)), "{saved_in}");
            if who == 0 {
                business.save("big", replace_all(&seen, round)).ok();
            }
        }
    });
    let back = json!([{ "id": business.merchant("big")["categories"][0]["id"], "remove": true }, { "id": before["categories"][7]["id"], "restore": true }]);
    assert_eq!(business.save("big", json!({ "categories": back })).ok()["categories"][499], before["categories"][7]);
}

#[test]
fn a_catalog_that_outgrows_its_item_is_refused_by_name() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let long = vec![json!({ "name": { "ar": "م".repeat(200), "vi": "ệ".repeat(200) } }); 200];
    business.save("shop-hq", json!({ "categories": long })).ok();
    let reasons = business.save("shop-hq", json!({ "categories": long })).invalid(&["categories"]);
    assert_eq!(reasons["categories"], json!(["too_large"]));
    has(&business.merchant("shop-hq"), json!({ "category_count": 204 }));
}

#[test]
fn saves_from_several_tabs_are_all_kept() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let replies = race(6, |n| business.save("shop-hq", json!({ "categories": named(&format!("Tab {n}"), 1) })));
    assert_eq!(having(&replies, 200), 6, "{replies:?}");
    has(&business.merchant("shop-hq"), json!({ "category_count": 10, "version": 7 }));
}
