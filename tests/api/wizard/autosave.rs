use super::*;
use crate::support::*;

fn statuses(application: &Value) -> Vec<Value> {
    column(&application["steps"], "status")
}

#[test]
fn a_new_draft_has_six_steps_that_are_not_started() {
    let world = World::start();
    let draft = Applicant::register(&world).read();
    assert_eq!(
        (&draft["status"], &draft["editable"], &draft["can_submit"]),
        (&json!("draft"), &json!(true), &json!(false))
    );
    assert_eq!(column(&draft["steps"], "key"), ["business", "owners", "bank", "products", "documents", "review"]);
    assert_eq!(statuses(&draft), ["not_started"; 6]);
    assert_eq!(draft["requirements"]["errors"], json!([]));
}

#[test]
fn steps_are_filled_in_any_order_and_their_status_follows_the_answers() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let [business, owners, bank] = (US_COMPANY.answers)();
    applicant.save("bank", bank).ok();
    applicant.save("owners", owners).ok();
    let saved = applicant.save("business", business).ok();
    assert_eq!(
        statuses(&saved),
        ["complete", "in_progress", "in_progress", "not_started", "not_started", "not_started"]
    );
    assert_eq!(error_codes(&saved), json!({}));
    assert_eq!(saved["answers"]["bank.routing_number"], "012345672");

    assert_eq!(statuses(&applicant.attach("bank.proof", "cheque.pdf", PDF).ok())[2], "complete");
    assert_eq!(statuses(&applicant.save("business", json!({ "address": { "city": null } })).ok())[0], "in_progress");
}

#[test]
fn a_half_typed_value_is_saved_and_reported() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.save("business", json!({ "country": "SA", "registration_number": "10101", "legal_name_ar": "Ac" })).ok();
    applicant.save("bank", json!({ "iban": "SA97 99" })).ok();
    applicant.save("owners", json!({ "people.a.birth_date": "1990-02-30", "people.a.is_control_person": true })).ok();
    applicant
        .save("products", json!({ "website": "javascript:alert(1)", "monthly_volume": 12.5, "average_ticket": -500 }))
        .ok();

    let saved = applicant.read();
    assert_eq!(saved["answers"]["business.registration_number"], "10101");
    assert_eq!(saved["answers"]["bank.iban"], "••••");
    let expected = json!({
        "business.registration_number": "invalid_length",
        "business.legal_name_ar": "arabic_required",
        "bank.iban": "invalid_iban",
        "owners.people.a.birth_date": "no_such_date",
        "products.website": "invalid_url",
        "products.monthly_volume": "invalid_amount",
        "products.average_ticket": "invalid_amount",
    });
    assert_eq!(error_codes(&saved), expected);
}

#[test]
fn answers_come_back_cleaned_and_masked() {
    let world = World::start();
    let filled = Applicant::register(&world).fill(&SAUDI_COMPANY);
    for (path, shown) in [
        ("business.registration_number", json!("7001234567")),
        ("business.phone", json!("+966500000001")),
        ("products.website", json!("https://shop.example/")),
        ("products.monthly_volume", json!(5_000_000)),
        ("owners.people.a.id_number", json!("••••5432")),
        ("bank.iban", json!("••••7890")),
    ] {
        assert_eq!(filled["answers"][path], shown);
    }
}

#[test]
fn the_form_follows_the_country_and_the_business_type() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    for (country, kind, number, account, decimals) in [
        ("US", "llc", "ein", "bank.routing_number", 2),
        ("US", "sole_proprietor", "personal_tax_id", "bank.routing_number", 2),
        ("SA", "sole_proprietor", "saudi_cr", "bank.iban", 2),
        ("VN", "llc", "vietnamese_tax_code", "bank.account_number", 0),
        ("KW", "llc", "registration_number", "bank.bank_code", 3),
    ] {
        let form = applicant.save("business", json!({ "country": country, "type": kind })).ok();
        let field = |path: &str| form["fields"].as_array().unwrap().iter().find(|it| it["path"] == path).cloned();
        assert_eq!(field("business.registration_number").unwrap()["kind"], number);
        assert!(field(account).is_some(), "{country}");
        assert_eq!(field("business.legal_name_ar").is_some(), country == "SA");
        assert_eq!(form["currency"]["decimals"], decimals);
    }
}

#[test]
fn sending_back_a_masked_value_keeps_the_stored_one() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let filled = applicant.fill(&US_COMPANY);
    let masked = &filled["answers"]["bank.account_number"];
    let saved = applicant.save("bank", json!({ "account_number": masked, "bank_name": "First Test" })).ok();
    assert_eq!(saved["answers"]["bank.bank_name"], "First Test");
    let revealed = world.staff().post(&applicant.case("/reveal"), json!({ "field": "bank.account_number" })).ok();
    assert_eq!(revealed["value"], "000987654321");
}

#[test]
fn sending_back_every_answer_as_it_was_read_writes_nothing() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let filled = applicant.fill(&US_COMPANY);
    let before = world.table();
    for step in column(&filled["steps"], "key").iter().map(text) {
        let mut answers = filled["answers"].as_object().unwrap().clone();
        answers.retain(|path, _| path.starts_with(&step));
        assert_eq!(applicant.save(&step, answers.into()).ok(), filled);
    }
    assert!(world.table() == before);
}

#[test]
fn two_tabs_that_save_different_fields_at_once_both_keep_them() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let version = applicant.read()["version"].clone();
    let fields = ["legal_name", "dba", "address.line1", "address.line2", "address.city", "address.region"];
    let replies = race(fields.len(), |n| {
        applicant.save("business", json!({ "version": version, fields[n]: format!("Tab {n}") }))
    });
    assert_eq!(having(&replies, 200), fields.len(), "{replies:?}");
    let answers = &applicant.read()["answers"];
    for (n, field) in fields.iter().enumerate() {
        assert_eq!(answers[format!("business.{field}")], format!("Tab {n}"));
    }
}

#[test]
fn the_same_field_from_a_stale_version_is_a_conflict_and_saves_nothing() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let version = applicant.read()["version"].clone();
    let replies =
        race(2, |n| applicant.save("business", json!({ "version": version, "legal_name": format!("Tab {n}") })));
    assert_eq!((having(&replies, 200), having(&replies, 409)), (1, 1));

    let kept = applicant.read();
    let stale = applicant.save("business", json!({ "version": version, "legal_name": "Third", "dba": "Also" }));
    assert_eq!(stale.refused(409, "VERSION_CONFLICT")["fields"], json!({ "business.legal_name": ["changed"] }));
    assert_eq!(applicant.read(), kept);
    // A retry of the save that won says what is already stored.
    applicant
        .save("business", json!({ "version": version, "legal_name": kept["answers"]["business.legal_name"] }))
        .ok();
}

#[test]
fn a_stale_tab_cannot_bring_back_a_person_who_was_removed() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.save("owners", json!({ "people.z": {} })).ok();
    let listed = applicant.save("owners", json!({ "people.a.full_name": "Testari" })).ok();
    assert_eq!(listed["people"], json!(["z", "a"]));
    assert_eq!(applicant.save("owners", json!({ "people.a": null })).ok()["people"], json!(["z"]));
    applicant
        .save("owners", json!({ "version": listed["version"], "people.a.title": "CEO" }))
        .refused(409, "VERSION_CONFLICT");
}

#[test]
fn what_could_never_be_an_answer_is_refused_with_its_cause() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let before = applicant.read();
    let body = json!({ "legal_name": "Fine", "legalname": "x", "address": { "postal_code": 1001, "city": "x".repeat(900) }, "dba": true });
    let fields = applicant.save("business", body).refused(422, "VALIDATION")["fields"].clone();
    let expected = json!({
        "business.legalname": ["unknown_field"],
        "business.address.postal_code": ["wrong_type"],
        "business.address.city": ["too_long"],
        "business.dba": ["wrong_type"],
    });
    assert_eq!(fields, expected);
    applicant.save("owners", json!({ "people": [{ "full_name": "Testari" }] })).invalid(&["people"]);
    applicant.save("owners", json!({ "people.A B.full_name": "Testari" })).invalid(&["owners.people"]);
    let crowd: serde_json::Map<_, _> = (0..11).map(|n| (n.to_string(), json!({}))).collect();
    applicant.save("owners", json!({ "people": crowd })).invalid(&["owners.people"]);
    applicant.save("payments", json!({})).refused(404, "NOT_FOUND");
    assert_eq!(applicant.read(), before);
}

#[test]
fn the_largest_possible_application_still_saves_and_resubmits() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    let fill = |letter: &str| {
        let long = letter.repeat(200);
        for id in ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j"] {
            let address = json!({ "country": "AE", "line1": long, "line2": long, "city": long, "region": long });
            let person = json!({ "full_name": long, "title": long, "address": address, "birth_date": "1990-01-01",
                                 "nationality": "AE", "ownership_percent": 10, "id_number": "6789", "id_type": "ssn" });
            applicant.save("owners", json!({ "people": { id: person } })).ok();
            applicant
                .attach(&format!("owners.people.{id}.id_document"), &long, &[PDF, letter.as_bytes()].concat())
                .ok();
        }
        applicant.save("products", json!({ "description": letter.repeat(2000) })).ok();
        applicant.attest();
        applicant.client.keyed(&new_id()).post("/application/submit", json!({})).ok();
    };
    fill("𠀀");
    world.staff().keyed(&new_id()).post(&applicant.case("/unlock"), json!({})).ok();
    fill("𠀁");
    let staff = world.staff().keyed(&new_id());
    let review = || staff.post(&applicant.case("/kyc_review"), json!({ "verified": true })).ok();
    assert_eq!(review(), review());
}

#[test]
fn the_reference_lists_countries_and_categories() {
    let reference = World::start().anonymous().get("/reference").ok();
    assert!(reference["countries"].as_array().unwrap().contains(&json!("VN")));
    assert_eq!(reference["merchant_categories"][0], json!({ "code": "0742", "name": "Vets" }));
}
