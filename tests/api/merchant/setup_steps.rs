use super::*;

#[test]
fn the_six_setup_steps_follow_the_data_both_ways() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let setup = || business.owner.get(&business.at("launchpad")).ok()[0]["setup"].take();
    let done = || {
        let setup = setup();
        let steps = setup["steps"].as_array().unwrap().iter().filter(|step| step["complete"] == true);
        let keys: Vec<String> = steps.map(|step| text(&step["key"])).collect();
        has(&setup, json!({ "completed": keys.len(), "total": 6 }));
        keys
    };
    let products = format!("/platform{}/products", business.merchant_path(&business.headquarter));
    let report = |count: u32| world.staff().put(&products, json!({ "product_count": count })).ok();
    let order = ["merchant_info", "sale_channel", "finance_account", "tax_info", "product", "employee"];
    assert_eq!(column(&setup()["steps"], "key"), order);
    assert_eq!(done(), ["sale_channel"]);

    business.save("shop-hq", json!({ "address": "1 Lê Lợi", "phone": "090 000 0001" })).ok();
    assert_eq!(done(), order[..2]);
    business.save("shop-hq", json!({ "finance_accounts": [{ "kind": "cash", "name": "Till" }] })).ok();
    assert_eq!(done(), order[..3]);
    let merchant = business.save("shop-hq", json!({ "tax_identity": { "tax_code": "0199999991" } })).ok();
    assert_eq!(done(), order[..4]);
    report(12);
    let elsewhere = json!({ "role": "staff", "merchant_ids": [business.add("Other")] });
    let member = business.at(&format!("members/{}", recruit(&world, &business.owner, &business.path, elsewhere).id));
    assert_eq!(done(), order[..5]);
    business.owner.patch(&member, json!({ "merchant_ids": [business.headquarter] })).ok();
    assert_eq!(done(), order);

    report(0);
    business.owner.delete(&member).ok();
    let without = |list: &str| {
        column(&merchant[list], "id").iter().map(|id| json!({ "id": id, "remove": true })).collect::<Vec<_>>()
    };
    let emptied = json!({
        "version": merchant["version"],
        "address": null,
        "tax_identity": null,
        "channels": without("channels"),
        "finance_accounts": without("finance_accounts"),
    });
    business.save("shop-hq", emptied).ok();
    assert!(done().is_empty());
}
