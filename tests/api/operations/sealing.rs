//! `gangway migrate` seals the personal numbers that 0.1.0 stored in clear.

use super::*;
use crate::{organization::Business, wizard::Applicant};

/// Replaces a text in every item, to leave the table as that version would have.
pub fn rewrite(world: &World, new: &str, old: &str) {
    world.settle();
    let scanned = dynamodb(world, "operator", "Scan", json!({})).body;
    let holds_it = |item: &&Value| item["data"]["S"].as_str().is_some_and(|data| data.contains(new));
    let items: Vec<_> = scanned["Items"].as_array().unwrap().iter().filter(holds_it).collect();
    assert!(!items.is_empty(), "nothing holds {new}");
    for item in items {
        let data = json!({ "data": { "S": text(&item["data"]["S"]).replace(new, old) } });
        dynamodb(world, "operator", "PutItem", json!({ "Item": merged(item.clone(), data) })).ok();
    }
}

#[track_caller]
fn run(world: &World, arguments: &[&str]) -> String {
    let output = operate(world, arguments);
    assert!(output.status.success(), "{}", printed(&output));
    printed(&output)
}

#[test]
fn stored_numbers_are_masked_at_once_and_sealed_by_the_migration_with_no_change_of_version_or_standing() {
    let world = World::start();
    let signup =
        |number| json!({ "country": "US", "cr_number": number, "vat_number": null, "contact_phone": "+12025550100" });
    let (owner, company) = (world.owner(signup("21-9099999")), world.signup(signup("12-3456789")));
    rewrite(&world, "21-9099999", "219099999");
    let business = Business::start(&world, "shop");
    let identity = json!({ "tax_code": "0199999991", "vat_number": "0199999991-001" });
    business.save("shop-hq", json!({ "business_type": "business", "tax_identity": identity })).ok();
    rewrite(
        &world,
        r#""business_type":"business","industry":"fnb""#,
        r#""business_type":"household","industry":"fnb""#,
    );
    let trader = Applicant::register(&world);
    trader.save("business", json!({ "country": "ES", "type": "llc", "vat_number": "ESX7654321J" })).ok();
    rewrite(&world, r#""llc""#, r#""sole_proprietor""#);

    let shown = || {
        let (case, shop, draft) = (world.case(&owner.application_id), business.merchant("shop-hq"), trader.read());
        let numbers =
            json!([case["cr_number"], shop["tax_identity"]["tax_code"], draft["answers"]["business.vat_number"]]);
        assert_eq!(numbers, json!(["••••9999", "••••9991", "••••321J"]));
        json!([case["version"], shop["version"], draft["version"]])
    };
    let (versions, before) = (shown(), world.table());
    assert!(run(&world, &["migrate", "--dry-run"]).contains("sealed: 3"));
    assert!(world.table() == before);
    run(&world, &["migrate"]);

    assert_eq!(shown(), versions);
    let table = json!(world.table()).to_string().to_lowercase();
    assert_eq!(["219099999", "0199999991", "x7654321j"].map(|number| table.contains(number)), [false; 3]);
    assert_eq!(world.case(&company)["cr_number"], "123456789");
    assert!(!run(&world, &["migrate"]).contains("sealed"));
    run(&world, &["check"]);

    let case = format!("/platform/signups/{}", owner.application_id);
    let revealed = world.staff().post(&format!("{case}/reveal"), json!({ "field": "business.registration_number" }));
    assert_eq!(revealed.ok()["value"], "219099999");
    let headquarter = format!("/organizations/{}/merchants/{}", owner.organization_id, owner.merchant_id);
    let renamed = json!({ "tax_identity": { "legal_name": "Another Name" } });
    assert_eq!(owner.client.patch(&headquarter, renamed).ok()["tax_identity"]["tax_code"], "••••9999");
    assert_eq!(world.items("identity_review")[0]["changed"], json!(["legal_name"]));

    let export = world.staff().post(&format!("{case}/export"), json!({})).created();
    let archive = world.data_dir().join("case.zip");
    std::fs::write(&archive, Client::new("").get(&text(&export["download_url"])).bytes).unwrap();
    let verified = program().arg("verify-case").arg(archive).output().unwrap();
    assert!(verified.status.success(), "{}", printed(&verified));
}
