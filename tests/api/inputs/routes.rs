use super::files::sample;
use crate::{
    operations::rewrite,
    organization::Business,
    oversight::{ask_for_account, proved_owner},
    support::*,
    wizard::{Applicant, US_COMPANY, error_codes},
};

const BRITISH_IBAN: &str = "GB82WEST12345698765432";

fn warning_codes(warnings: &Value) -> Value {
    Value::Object(warnings.as_array().unwrap().iter().map(|it| (text(&it["field"]), it["code"].clone())).collect())
}

fn is_due(application: &Value, field: &str) -> bool {
    application["requirements"]["currently_due"].as_array().unwrap().contains(&json!(field))
}

#[test]
fn the_wizard_cleans_refuses_and_warns() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let business = |answers: Value| applicant.save("business", answers).ok();
    let saved = business(json!({ "country": "DE", "type": "llc", "registration_number": "München HRB 90012",
        "vat_number": "DE136695978", "phone": "089 123456 ext 12", "address": { "line1": "Postfach 12" } }));
    let refused =
        json!({ "business.vat_number": "invalid_checksum", "business.address.line1": "street_address_required" });
    assert_eq!(error_codes(&saved), refused);
    let case = world.case(&applicant.id);
    assert_eq!([&case["cr_number"], &case["contact_phone"]], ["München HRB 90012", "+4989123456 ext. 12"]);

    let saved = business(json!({ "country": "GB", "registration_number": "1234567", "vat_number": "GB123456782",
        "phone": null, "address": null }));
    assert_eq!(saved["answers"]["business.registration_number"], "01234567");
    assert_eq!(warning_codes(&saved["requirements"]["warnings"]), json!({ "business.vat_number": "sample_number" }));
    let bank = |answers: Value| applicant.save("bank", answers).ok();
    assert_eq!(error_codes(&bank(json!({ "bank_code": "20-00-0" }))), json!({ "bank.bank_code": "invalid_bank_code" }));
    let abroad = bank(json!({ "bank_code": "DEUTDEFF" }));
    assert_eq!(warning_codes(&abroad["requirements"]["warnings"])["bank.bank_code"], "bank_abroad");
    assert_eq!(
        error_codes(&bank(json!({ "iban": BRITISH_IBAN }))),
        json!({ "bank.bank_code": "bic_country_mismatch" })
    );
    assert_eq!(error_codes(&bank(json!({ "iban": "DE89370400440532013000" }))), json!({}));

    let saved =
        business(json!({ "country": "SA", "phone": "011 234 5678", "registration_number": null, "vat_number": null }));
    assert_eq!(saved["answers"]["business.phone"], "+966112345678");
    let address = json!({ "country": "US", "region": "ZZ", "postal_code": "00000" });
    let errors = error_codes(&applicant.save("owners", json!({ "people": { "a": { "address": address } } })).ok());
    let parts = ["region", "postal_code"].map(|part| errors[format!("owners.people.a.address.{part}")].clone());
    assert_eq!(parts, ["unknown_region", "unknown_postal_code"]);

    for (step, body, field, expected) in [
        ("business", json!({ "dba": ["Quay"] }), "business.dba", "must be text"),
        ("business", json!({ "dba": { "en": "Quay" } }), "business.dba", "must be text"),
        ("business", json!({ "address": ["1 Main St"] }), "business.address", "must be an object"),
        ("review", json!({ "attested": [true] }), "review.attested", "must be true or false"),
    ] {
        let error = applicant.save(step, body).refused(422, "VALIDATION");
        assert_eq!(error["message"], format!("{field} {expected}."));
    }
}

#[test]
fn a_territory_is_asked_what_the_us_is_and_amounts_are_asked_again_in_a_new_currency() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let fields = applicant.fill(&US_COMPANY)["fields"].clone();
    let move_to = |country: Value| applicant.save("business", json!({ "country": country })).ok();
    for country in ["PR", "GU", "VI", "AS", "MP"] {
        let moved = move_to(json!(country));
        assert_eq!((&moved["fields"], &moved["answers"]["products.monthly_volume"]), (&fields, &json!(5_000_000)));
    }
    let japanese = move_to(json!("JP"));
    for amount in ["products.monthly_volume", "products.average_ticket"] {
        assert!(is_due(&japanese, amount) && japanese["answers"][amount].is_null());
        assert_eq!(error_codes(&japanese)[amount], "currency_changed");
    }
    move_to(json!("DE"));
    applicant.save("products", json!({ "monthly_volume": 500_000 })).ok();
    move_to(Value::Null);
    assert_eq!(move_to(json!("FR"))["answers"]["products.monthly_volume"], 500_000);
    move_to(Value::Null);
    assert!(is_due(&move_to(json!("US")), "products.monthly_volume"));
}

#[test]
fn both_sides_of_an_id_card_are_kept_and_a_pdf_that_cannot_be_opened_is_refused_everywhere() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    let (front, back) = ("owners.people.a.id_document", "owners.people.a.id_document_back");
    let (locked, restricted) = (sample("locked-aes-256"), sample("restricted-aes-256"));
    assert_eq!(applicant.attach(back, "back.pdf", &locked).invalid(&["key"])["key"][0], "password_protected");
    assert_eq!(applicant.attach(back, "back.pdf", &PDF[..300]).invalid(&["key"])["key"][0], "incomplete_pdf");
    applicant.attach(back, "back.pdf", &restricted).ok();
    applicant.submit().ok();
    let case = world.case(&applicant.id);
    let side = |field: &str| {
        let document = case["documents"].as_array().unwrap().iter().find(|it| it["field"] == field).unwrap();
        Client::new("").get(&text(&document["url"])).bytes
    };
    assert!(side(front).starts_with(PDF) && side(back) == restricted);

    let owner = world.owner(json!({}));
    let key = upload(&owner.client.get("/setup/kyc/upload-url?type=cr").ok(), &locked);
    let refused = owner.client.post("/setup/kyc", json!({ "cr_doc_key": key })).invalid(&["cr_doc_key"]);
    assert_eq!(refused["cr_doc_key"][0], "password_protected");
    let path = format!("/organizations/{}", owner.organization_id);
    let key = upload(&owner.client.get(&format!("{path}/upload-url")).ok(), &PDF[..300]);
    owner
        .client
        .patch(&path, json!({ "attachments": [{ "key": key, "name": "menu" }] }))
        .invalid(&["attachments.0.key"]);
}

#[test]
fn the_public_form_and_a_payout_change_apply_the_same_rules() {
    let world = World::start();
    let form = |country: &str, number: &str, vat: Option<&str>| json!({ "country": country, "cr_number": number, "vat_number": vat, "contact_phone": "+91 91234 56789" });
    world.try_signup(form("DE", "München HRB 90012", Some("DE136695978"))).invalid(&["vat_number"]);
    world.try_signup(json!({ "contact_phone": "011 234 5678" })).invalid(&["contact_phone"]);
    let [one, other, again] =
        ["J1/234/2019", "J12/34/2019", "J01 234 2019"].map(|it| world.signup(form("RO", it, None)));
    assert_eq!(column(&world.trust(&one)["repeats"][0]["cases"], "id"), [again]);
    assert_eq!(world.trust(&other)["repeats"], json!([]));

    let owner = proved_owner(&world, form("GB", "1234567", None));
    let case = world.case(&owner.application_id);
    assert_eq!([&case["cr_number"], &case["contact_phone"]], ["01234567", "+919123456789"]);
    let ask = |iban: Option<&str>, code: &str| {
        ask_for_account(&owner, json!({ "iban": iban, "bank_code": code, "account_number": "55779911" }))
    };
    ask(None, "20-00-0").invalid(&["bank_code"]);
    ask(Some(BRITISH_IBAN), "DEUTDEFF").invalid(&["bank_code"]);
    let asked = ask(None, "DEUTDEFF");
    assert_eq!(asked.body["data"]["change"]["account"]["warnings"][0]["code"], "bank_abroad", "{asked:?}");
}

#[test]
fn a_merchant_and_an_import_apply_the_same_rules() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let british = |address: &str, vat: &str, code: &str, number: &str| {
        business.try_add(json!({ "name": "Quay", "country": "GB", "business_type": "business", "address": address,
            "phone": "020 7946 0000 x12", "tax_identity": { "tax_code": "1234567", "vat_number": vat },
            "finance_accounts": [{ "kind": "bank", "name": "Main", "bank_code": code, "account_number": number }] }))
    };
    let (vat, code) = ("tax_identity.vat_number", "finance_accounts.0.bank_code");
    british("P.O. Box 12", "GB550233426", "20-00-0", "55779911").invalid(&["address", vat, code]);
    british("1 Quay St", "GB550233425", "DEUTDEFF", BRITISH_IBAN).invalid(&[code]);
    let made = british("1 Quay St", "GB123456782", "DEUTDEFF", "55779911").created();
    assert_eq!([&made["phone"], &made["tax_identity"]["tax_code"]], ["+442079460000 ext. 12", "01234567"]);
    assert_eq!(warning_codes(&made["warnings"]), json!({ vat: "sample_number", code: "bank_abroad" }));

    let file = "name,country,phone,address,tax_code,vat\n\
                Pune,IN,91234 56789,1 MG Road,,\nBonn,DE,,Postfach 12,München HRB 90012,DE136695978\n";
    let rows = business.owner.send("POST", &business.at("merchant-imports"), file).ok()["rows"].clone();
    assert_eq!(business.merchant("pune")["phone"], "+919123456789");
    assert_eq!(column(&rows[1]["errors"], "code"), ["street_address_required", "invalid_checksum"]);
}

#[test]
fn answers_that_were_stored_under_looser_rules_stay_valid_until_they_are_changed() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    let typed = json!({ "country": "DE", "vat_number": "DE136695978", "registration_number": "HRB 90012",
                        "address": { "line1": "P.O. Box 12" } });
    applicant.save("business", typed).ok();
    applicant.save("bank", json!({ "bank_code": "20-00-0" })).ok();
    applicant.save("products", json!({ "monthly_volume": 500_000, "average_ticket": 2500 })).ok();
    applicant.attach("documents.vat_certificate", "vat.pdf", PDF).ok();
    applicant.save("owners", json!({ "people.a.id_number": "321549876", "people.a.address.country": "US" })).ok();
    rewrite(&world, r#","strict":true"#, "");

    let stored = applicant.read();
    assert_eq!((error_codes(&stored), &stored["can_submit"]), (json!({}), &json!(true)));
    let warnings = warning_codes(&stored["requirements"]["warnings"]);
    assert_eq!(
        ["business.vat_number", "business.address.line1", "bank.bank_code"].map(|field| warnings[field].clone()),
        ["invalid_checksum", "street_address_required", "invalid_bank_code"]
    );
    let changed =
        applicant.save("business", json!({ "vat_number": "DE136695979", "address.line1": "P.O. Box 12" })).ok();
    assert_eq!(error_codes(&changed), json!({ "business.vat_number": "invalid_checksum" }));

    // A territory was asked as any other country is.
    rewrite(&world, r#"{"text":"DE"}"#, r#"{"text":"PR"}"#);
    let territory = applicant.read();
    assert_eq!(territory["answers"]["bank.bank_code"], "20000");
    assert!(!is_due(&territory, "bank.routing_number") && !is_due(&territory, "business.registration_number"));
}
