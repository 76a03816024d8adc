use super::*;
use crate::support::*;

#[test]
fn submit_refuses_with_exactly_what_is_due() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    applicant.save("bank", json!({ "routing_number": "012345673" })).ok();
    let saved = applicant.save("owners", json!({ "kyc_consent": false, "people.b.ownership_percent": 40 })).ok();
    assert_eq!(
        saved["requirements"]["currently_due"],
        json!(["owners.kyc_consent", "bank.routing_number", "owners.people"])
    );

    let (table, mail) = (world.table(), world.mail().len());
    let expected = json!({
        "bank.routing_number": ["invalid_checksum"],
        "owners.kyc_consent": ["required"],
        "owners.people": ["shares_exceed_whole"],
    });
    assert_eq!(applicant.submit().refused(422, "VALIDATION")["fields"], expected);
    assert!(world.table() == table && world.mail().len() == mail);
}

#[test]
fn submitting_freezes_the_answers_and_lists_what_awaits_verification() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &SAUDI_COMPANY);
    let frozen = applicant.read();
    assert_eq!((&frozen["status"], &frozen["editable"]), (&json!("submitted"), &json!(false)));
    assert_eq!(column(&frozen["steps"], "status"), ["complete"; 6]);
    assert!(column(&frozen["fields"], "editable").iter().all(|editable| editable == false));
    let pending = frozen["requirements"]["pending_verification"].as_array().unwrap();
    assert!(pending.contains(&json!("bank.iban")) && pending.contains(&json!("documents.vat_certificate")));

    applicant.save("business", json!({ "dba": "Other" })).refused(409, "APPLICATION_LOCKED");
    applicant.client.post("/application/uploads", json!({ "field": "bank.proof" })).refused(409, "APPLICATION_LOCKED");
    applicant.submit().refused(409, "APPLICATION_LOCKED");
    assert_eq!(applicant.read(), frozen);

    world.step(&applicant.id, "kyc_review").ok();
    assert_eq!(applicant.read()["requirements"]["pending_verification"], json!([]));
}

#[test]
fn consent_and_attestation_record_the_time_the_address_and_the_text() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let case = world.case(&applicant.id);
    let submitted = case["audit_log"].as_array().unwrap().iter().find(|event| event["action"] == "submitted").unwrap();
    assert_eq!(submitted["data"]["consents"], case["consents"]);
    for (field, version) in [("owners.kyc_consent", "kyc_consent_v1"), ("review.attested", "attestation_v1")] {
        let consent = &case["consents"][field];
        assert_eq!((&consent["ip_address"], &consent["text_version"]), (&json!("127.0.0.1"), &json!(version)));
        chrono::DateTime::parse_from_rfc3339(&text(&consent["at"])).unwrap();
    }
}

#[test]
fn a_double_click_submits_once_and_mails_once() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    let (mail, client) = (world.mail().len(), applicant.client.keyed(&new_id()));
    let replies = race(2, |_| client.post("/application/submit", json!({})));
    assert_eq!(replies[0].ok(), replies[1].ok());
    assert_eq!(world.mail().len(), mail + 1);
}

#[test]
fn a_save_that_races_the_submission_is_either_part_of_it_or_refused() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&US_COMPANY);
    let replies =
        race(2, |n| if n == 0 { applicant.submit() } else { applicant.save("bank", json!({ "routing_number": "1" })) });
    assert!(matches!((replies[0].status, replies[1].status), (200, 409) | (422, 200)), "{replies:?}");
}

#[test]
fn a_summary_that_another_tab_has_overtaken_is_not_submitted() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let seen = applicant.fill(&US_COMPANY)["version"].clone();
    applicant.save("business", json!({ "dba": "Changed" })).ok();
    applicant.client.post("/application/submit", json!({ "version": seen })).refused(409, "VERSION_CONFLICT");
}

#[test]
fn an_address_has_to_be_proved_before_submitting() {
    let world = World::start();
    let applicant = Applicant::unverified(&world, "late@shop.example");
    applicant.fill(&US_COMPANY);
    applicant.submit().refused(403, "EMAIL_NOT_VERIFIED");
    applicant.verify(&world).submit().ok();
}

#[test]
fn a_country_without_rules_of_its_own_applies_with_no_postal_code() {
    let emirati = Business {
        answers: || {
            let [mut business, owners, bank] = (SAUDI_COMPANY.answers)();
            business = merged(
                business,
                json!({ "country": "AE", "registration_number": "cn-1234567", "phone": "050 123 4567" }),
            );
            [business, owners, bank]
        },
        ..SAUDI_COMPANY
    };
    let world = World::start();
    let applicant = Applicant::submitted(&world, &emirati);
    let case = world.case(&applicant.id);
    assert_eq!((&case["cr_number"], &case["contact_phone"]), (&json!("CN1234567"), &json!("+971501234567")));
    assert_eq!(case["currency"]["code"], "AED");
    // It was typed, but is not asked for there, so it is not kept.
    assert_eq!(world.items("application")[0]["answers"]["entries"]["business.legal_name_ar"]["value"], Value::Null);
}

#[test]
fn a_rejected_applicant_reads_the_reason_and_can_start_again() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    assert_eq!(applicant.client.post("/application", json!({})).ok()["id"], applicant.id);
    world.step(&applicant.id, "reject").ok();
    assert_eq!(applicant.read()["rejection_reason"], "The registration has lapsed.");
    applicant.save("business", json!({ "dba": "Other" })).refused(409, "APPLICATION_LOCKED");

    let replies = race(2, |_| applicant.client.post("/application", json!({})));
    assert_eq!((having(&replies, 201), having(&replies, 200)), (1, 1));
    assert_eq!(world.items("application").len(), 2);

    // What was typed is carried over. Files and consents are given anew.
    let again = applicant.read();
    assert_eq!(
        [&again["answers"]["business.dba"], &again["answers"]["bank.account_number"]],
        ["Acme Bikes", "••••4321"]
    );
    let due = [
        "owners.people.a.id_document",
        "owners.people.b.id_document",
        "owners.kyc_consent",
        "bank.proof",
        "documents.registration",
        "review.attested",
    ];
    assert_eq!((&again["requirements"]["currently_due"], &again["documents"]), (&json!(due), &json!([])));
    applicant.save("business", json!({ "version": again["version"], "dba": "Other" })).ok();
}
