use super::*;
use crate::organization::{everything_kept, newcomer};

#[test]
fn the_e_invoice_profile_follows_the_tax_identity_and_cannot_be_typed_over() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let save = |changes| business.save("shop-hq", changes);
    assert_eq!(business.merchant("shop-hq")["e_invoice"]["seller"], Value::Null);
    save(json!({ "e_invoice": { "enabled": true } })).invalid(&["tax_identity"]);

    let identity = json!({ "tax_code": "0199999991", "legal_name": "Công ty Đất Đỏ", "address": "1 Lê Lợi, Huế" });
    save(json!({ "business_type": "business" })).ok();
    let saved = save(json!({ "tax_identity": identity, "e_invoice": { "enabled": true, "series": "C26TAA" } })).ok();
    has(&saved["e_invoice"]["seller"], identity);
    save(json!({ "tax_identity": { "tax_code": "0199999991-001" }, "business_type": "business" })).ok();
    save(json!({ "e_invoice": { "tax_code": "0199999991" } })).invalid(&["e_invoice.tax_code"]);
    save(json!({ "e_invoice": saved["e_invoice"] })).ok();
    let profile = business.merchant("shop-hq")["e_invoice"].take();
    has(&profile, json!({ "enabled": true, "series": "C26TAA" }));
    has(
        &profile["seller"],
        json!({ "tax_code": "0199999991-001", "legal_name": "Công ty Đất Đỏ", "business_type": "business" }),
    );
    save(json!({ "tax_identity": null })).invalid(&["tax_identity"]);

    let provisioned = world.owner(json!({}));
    let copied = provisioned.client.get("/organizations/acme-trading/merchants/acme-trading-hq").ok();
    has(&copied["e_invoice"]["seller"], json!({ "tax_code": "1010123456", "vat_number": "300123456789003" }));
}

#[test]
fn changing_a_reviewed_tax_identity_is_noted_on_the_case_without_its_values() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let save = |changes| owner.client.patch("/organizations/acme-trading/merchants/acme-trading-hq", changes).ok();
    save(json!({ "city": "Jeddah", "tax_identity": { "tax_code": "1010123456" } }));
    save(json!({ "tax_identity": { "tax_code": "7000000001" } }));
    save(json!({ "tax_identity": null }));
    let log = world.case(&owner.application_id)["audit_log"].take();
    let noted: Vec<_> = log.as_array().unwrap().iter().filter(|it| it["action"] == "tax_identity_changed").collect();
    assert_eq!(column(&json!(noted), "data"), vec![json!({ "merchant_id": owner.merchant_id }); 2]);
}

#[test]
fn tax_and_bank_numbers_are_checked_by_the_merchants_country() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let add = |country: &str, identity: Value, account: Value| {
        let account = merged(json!({ "kind": "bank", "name": "Main" }), account);
        business.try_add(
            json!({ "name": "New", "country": country, "tax_identity": identity, "finance_accounts": [account] }),
        )
    };
    let (code, number, bank) =
        ("tax_identity.tax_code", "finance_accounts.0.account_number", "finance_accounts.0.bank_code");
    add("VN", json!({ "tax_code": "0199999992" }), json!({})).invalid(&[code, number]);
    add("VN", json!({ "legal_name": "No code" }), json!({ "account_number": "••••1234" })).invalid(&[code, number]);
    let saudi = |vat: &str| json!({ "tax_code": "٧٠٠٠٠٠٠٠٠١", "vat_number": vat });
    add("SA", saudi("100123456700003"), json!({ "account_number": "12345678" }))
        .invalid(&["tax_identity.vat_number", number]);
    add("US", json!({ "tax_code": "00-1234567" }), json!({ "account_number": "12345678", "bank_code": "012345673" }))
        .invalid(&[code, bank]);
    add("DE", json!({ "tax_code": "HRB 1234" }), json!({ "account_number": "SA9799000000001234567891" }))
        .invalid(&[number]);

    let made =
        add("SA", saudi("300123456700103"), json!({ "account_number": "sa97 9900 0000 0012 3456 7890" })).created();
    assert_eq!(made["tax_identity"]["tax_code"], "7000000001");
    assert_eq!(made["finance_accounts"][0]["account_number"], "••••7890");
    add("US", json!({ "tax_code": "12-3456789" }), json!({ "account_number": "12345678", "bank_code": "012345672" }))
        .created();
}

#[test]
fn personal_ids_and_account_numbers_are_masked_kept_nowhere_in_clear_and_revealed_only_with_an_audit() {
    let world = World::start();
    let business = Business::of(&newcomer(&world), "shop", json!({}));
    let account = json!({ "kind": "bank", "name": "Main", "account_number": "9704 3600 5512" });
    let merchant =
        json!({ "name": "Home", "tax_identity": { "tax_code": "001099000001" }, "finance_accounts": [account] });
    let made = business.owner.keyed("home").post(&business.at("merchants"), merchant).created();
    assert_eq!(
        (&made["tax_identity"]["tax_code"], &made["e_invoice"]["seller"]["tax_code"]),
        (&json!("••••0001"), &json!("••••0001"))
    );

    // A form sends back all that it was given, masks included.
    has(
        &business.save("home", merged(made.clone(), json!({ "city": "Huế" }))).ok(),
        json!({ "city": "Huế", "version": 2 }),
    );
    let path = format!("/platform{}/reveal", business.merchant_path(&text(&made["id"])));
    let reveal = |account: &Value| {
        world.staff().keyed(&new_id()).post(&path, json!({ "finance_account_id": account, "reason": "Tax query" }))
    };
    let account = &made["finance_accounts"][0]["id"];
    assert_eq!(
        [reveal(&Value::Null).ok(), reveal(account).ok()],
        ["001099000001", "970436005512"].map(|value| json!({ "value": value }))
    );
    reveal(&json!(new_id())).refused(404, "NOT_FOUND");
    assert_eq!(
        world.items("audit_entry").iter().filter(|entry| entry["event"]["action"] == "number_revealed").count(),
        2
    );

    business.save("home", json!({ "finance_accounts": [{ "id": account, "remove": true }] })).ok();
    assert_eq!(business.merchant("home?include_removed=true")["removed"]["finance_accounts"], made["finance_accounts"]);
    let kept = everything_kept(&world);
    assert!(["001099000001", "970436005512", "9704 3600"].iter().all(|secret| !kept.contains(secret)));
}

#[test]
fn a_manager_saves_the_whole_form_but_cannot_change_its_legal_or_banking_part() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let account = json!({ "kind": "bank", "name": "Main", "account_number": "970436005512" });
    business
        .save("shop-hq", json!({ "tax_identity": { "tax_code": "001099000001" }, "finance_accounts": [account] }))
        .ok();
    let other = business.add("Other");
    let terms = json!({ "role": "manager", "merchant_ids": [business.headquarter] });
    let (manager, path) =
        (recruit(&world, &business.owner, &business.path, terms).client, business.merchant_path("shop-hq"));

    let form = merged(manager.get(&path).ok(), json!({ "city": "Huế", "categories": named("New", 1) }));
    let saved = manager.patch(&path, form).ok();
    has(&saved, json!({ "city": "Huế", "category_count": 5 }));
    for forbidden in [
        json!({ "finance_accounts": [{ "id": saved["finance_accounts"][0]["id"], "account_number": "111122223333" }] }),
        json!({ "tax_identity": { "tax_code": "0199999991" } }),
        json!({ "currency": "USD" }),
        json!({ "parent_id": other }),
    ] {
        manager.patch(&path, merged(forbidden, json!({ "city": "Vinh" }))).refused(403, "FORBIDDEN");
    }
    manager.patch(&business.merchant_path(&other), json!({ "city": "Vinh" })).refused(403, "FORBIDDEN");
    has(&business.merchant("shop-hq"), saved);
}

#[test]
fn a_bank_number_in_a_batch_is_sealed() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let account = json!({ "kind": "bank", "name": "Main", "account_number": "970436005512" });
    let batch = json!({ "merchants": [{ "name": "Home", "finance_accounts": [account] }] });
    business.owner.post(&business.at("merchant-batches"), batch).created();
    let saved = business.owner.get(&business.merchant_path("home")).ok();
    assert_eq!(saved["finance_accounts"][0]["account_number"], "••••5512");
    assert!(!json!(world.table()).to_string().contains("970436005512"));
}
