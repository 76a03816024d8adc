use super::*;
use crate::account::id_of;

#[test]
fn merchants_are_added_one_at_a_time_in_a_batch_or_with_their_channels_and_categories() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let single = business.try_add(json!({ "name": { "vi": "Chi nhánh Đà Nẵng" } })).created();
    has(
        &single,
        json!({ "slug": "chi-nhanh-da-nang", "is_headquarter": false, "channel_count": 2, "category_count": 4 }),
    );

    let merchants = json!([{ "name": "Kiosk" }, { "name": "Kiosk" }, { "name": "Chosen", "slug": "kiosk" }]);
    let batch = business.owner.post(&business.at("merchant-batches"), json!({ "merchants": merchants })).created();
    assert_eq!(column(&batch, "slug"), ["kiosk-2", "kiosk-3", "kiosk"]);

    let channels = json!([{ "name": "Delivery" }, { "name": "Delivery" }, { "name": "Web", "slug": "Web Shop" }]);
    let categories = json!([{ "name": "Sauces", "is_add_on": true }]);
    business.try_add(json!({ "name": "Mall", "channels": channels, "categories": categories })).created();
    let mall = business.merchant("mall");
    assert_eq!(column(&mall["channels"], "slug"), ["mall-delivery", "mall-delivery-2", "web-shop"]);
    assert_eq!(column(&mall["categories"], "is_add_on"), [true]);
    assert_eq!(slugs(&business.owner, &business.at("merchants")).len(), 6);
    assert_eq!(published(&world, "merchant.created").len(), 6);
}

#[test]
fn a_batch_is_all_or_nothing_and_names_each_bad_row() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let batch =
        |merchants: Value| business.owner.post(&business.at("merchant-batches"), json!({ "merchants": merchants }));
    let before = world.table();
    let rows = json!([{ "name": "Good" }, {}, { "name": "Taken", "slug": "shop-hq" }, { "name": "Lost", "parent_id": new_id() }]);
    batch(rows).invalid(&["merchants.1.name", "merchants.2.slug", "merchants.3.parent_id"]);
    let twice =
        batch(json!([{ "name": "A", "slug": "same" }, { "name": "B", "slug": "same" }])).refused(422, "SLUG_TAKEN");
    assert_eq!(twice["fields"], json!({ "merchants.1.slug": ["taken"] }));
    batch(json!([])).invalid(&["merchants"]);
    assert!(text(&batch(json!(named("Branch", 16))).refused(422, "VALIDATION")["message"]).contains("at most 15"));
    assert!(world.table() == before);
}

#[test]
fn the_largest_batch_fits_one_transaction_even_with_a_parent_each_and_a_key() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let path = business.at("merchant-batches");
    let parents = column(&business.owner.post(&path, json!({ "merchants": named("Parent", 15) })).created(), "id");
    let children: Vec<Value> = parents.iter().map(|parent| json!({ "name": "Child", "parent_id": parent })).collect();
    for client in [business.owner.keyed("one"), world.staff().keyed("two")] {
        let made = client.post(&path, json!({ "merchants": children })).created();
        assert_eq!(column(&made, "parent_id"), parents);
        assert_eq!(client.post(&path, json!({ "merchants": children })).ok(), made);
    }
    assert_eq!(slugs(&business.owner, &business.at("merchants?per_page=100")).len(), 46);
}

#[test]
fn an_owner_links_themselves_to_a_new_merchant_and_staff_link_the_owner() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (founder, partner) =
        (id_of(&business.owner), recruit(&world, &business.owner, &business.path, json!({ "role": "owner" })));
    let add = |client: &Client, more| client.post(&business.at("merchants"), merged(json!({ "name": "New" }), more));
    let linked = |reply: Reply| {
        let id = reply.created()["id"].take();
        let links = world.items("assignment").into_iter().filter(|link| link["merchant"] == id);
        links.map(|link| text(&link["user"])).collect::<Vec<_>>()
    };
    assert_eq!(linked(add(&partner.client, json!({ "owner_id": founder }))), [partner.id.as_str()]);
    assert_eq!(linked(add(&world.staff(), json!({}))), [founder.as_str()]);
    assert_eq!(linked(add(&world.staff(), json!({ "owner_id": partner.id }))), [partner.id.as_str()]);
    add(&world.staff(), json!({ "owner_id": id_of(&world.staff()) })).invalid(&["owner_id"]);
    add(&world.staff(), json!({ "finance_accounts": [{ "kind": "cash", "name": "Till" }] })).refused(403, "FORBIDDEN");

    assert_eq!(world.staff().get("/me").ok()["memberships"], json!([]));
    let access = partner.client.get(&business.at(&format!("members/{}", partner.id))).ok()["access"].take();
    assert_eq!(column(&access, "kind").iter().filter(|kind| *kind == "join_merchant").count(), 3);
}

#[test]
fn namesakes_added_at_once_all_get_a_slug_and_a_chosen_one_goes_to_one() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let replies = race(8, |_| business.try_add(json!({ "name": "Kiosk" })));
    assert_eq!(having(&replies, 201), 8, "{replies:?}");
    let replies = race(8, |_| business.try_add(json!({ "name": "Mall", "slug": "mall" })));
    assert_eq!((having(&replies, 201), having(&replies, 422)), (1, 7), "{replies:?}");
    let mut all = slugs(&business.owner, &business.at("merchants"));
    all.dedup();
    assert_eq!(all.len(), 10);
}
