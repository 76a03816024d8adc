use shared::{crypto::sha256, domain::case_file::unpacking::unpack};

use super::{certificate::certificate, *};
use crate::{
    account::{act, id_of, new_user},
    finix,
    organization::administrative::{ONBOARD, order},
    oversight::{proved_owner, request_account, sign},
    wizard::{Applicant, US_COMPANY, VIETNAMESE_HOUSEHOLD},
};

#[test]
fn checks_run_on_submit_and_on_new_evidence_and_an_approval_keeps_them() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let id = &applicant.id;
    applicant.fill(&US_COMPANY);
    applicant.attach("documents.registration", "a.pdf", &certificate(&["Acme Bicycles, LLC", "EIN 12-3456789"])).ok();
    assert_eq!(world.results(id), json!({}));

    world.fault(json!({ "service": "sqs", "kind": "error" }));
    assert!(applicant.submit().ok().get("checks").is_none());
    let mut expected = json!({
        "account_holder": "pass", "bank_country": "pass", "website_domain": "pass", "throwaway_mail": "awaited",
        "volume_ticket": "pass", "restricted_category": "pass", "repeat": "awaited", "ownership": "pass",
        "document_expiry": "not_run", "registration_document": "awaited",
    });
    assert_eq!(results(&world.case(id)), expected);
    world.heal();
    world.redeliver();
    expected = merged(expected, json!({ "throwaway_mail": "pass", "repeat": "pass", "registration_document": "pass" }));
    assert_eq!(world.results(id), expected);

    world.step(id, "unlock").ok();
    applicant.save("bank", json!({ "account_holder": "Testari" })).ok();
    applicant.save("products", json!({ "mcc": "7995" })).ok();
    assert_eq!(world.results(id), expected);
    applicant.resubmit();
    assert_says(&world.check(id, "account_holder"), "fail", "“Testari” in person");
    assert_says(&world.check(id, "restricted_category"), "fail", "7995");
    assert_eq!(world.queues()["documents"]["sent"].as_array().unwrap().len(), 1);

    // A failed check stops no person.
    world.review_until(id, "approved");
    let evidence = world.trust(id)["approvals"][0]["evidence"].clone();
    world.admin().put("/admin/checks", json!({ "restricted_categories": ["5993"] })).ok();
    assert_says(&world.check(id, "restricted_category"), "pass", "not restricted");
    let export = world.staff().post(&applicant.case("/export"), json!({})).created();
    let files = unpack(&Client::new("").get(&text(&export["download_url"])).bytes).unwrap();
    let kept = &files[&format!("approvals/{}/checks.json", evidence["version"])];
    assert_eq!(evidence["parts"]["checks"], sha256(kept));
    let read = |bytes: &[u8]| results(&json!({ "checks": serde_json::from_slice::<Value>(bytes).unwrap() }));
    assert_eq!(read(kept), merged(expected, json!({ "account_holder": "fail", "restricted_category": "fail" })));
    assert_eq!(read(&files["current/checks.json"])["restricted_category"], "pass");

    let household = Applicant::submitted(&world, &VIETNAMESE_HOUSEHOLD);
    assert_says(&world.check(&household.id, "account_holder"), "pass", "sole proprietor");
}

#[test]
fn every_origin_is_checked_and_so_is_a_live_business_that_changes_its_account() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    let id = &owner.application_id;
    assert_says(&world.check(id, "account_holder"), "not_run", "No payout account");
    let foreign = json!({ "account_holder": "Someone Else", "iban": "DE89370400440532013000" });
    sign(&world.staff(), id, "approve_bank_change", request_account(&owner, foreign)).ok();
    assert_says(&world.check(id, "account_holder"), "fail", "Someone Else");
    assert_says(&world.check(id, "bank_country"), "warn", "in DE, and the business in SA");

    world.staff().post(ONBOARD, order("client")).created();
    let form = finix::buyer(&world, "seller@shop.example").post(finix::ONBOARD, json!({})).created();
    finix::fill(&world, &form);
    let client = new_user(&world, "client@shop.example", json!({ "requested_role": "client" }));
    act(&world, &id_of(&client), "approve", json!({})).ok();
    let cases = world.items("application");
    assert_eq!(cases.len(), 4);
    for case in cases {
        let results = world.results(&text(&case["id"]));
        assert!(results.as_object().unwrap().len() == 10 && results["throwaway_mail"] == "pass", "{case} {results}");
    }
}

#[test]
fn a_repeat_fails_for_as_long_as_the_other_case_is_rejected_or_suspended() {
    let world = World::start();
    let first = world.approved(json!({}));
    let second = world.signup(json!({ "contact_email": "me@inbox.mailinator.com" }));
    assert_says(&world.check(&second, "throwaway_mail"), "fail", "inbox.mailinator.com");
    assert_eq!(world.check(&second, "repeat")["result"], "pass");

    world.suspend(&first).ok();
    let repeat = world.check(&second, "repeat");
    assert_says(&repeat, "fail", &format!("registration number as the suspended case {first}"));
    assert_eq!(repeat["fields"], json!(["business.registration_number", "business.vat_number"]));
    world.step(&first, "reinstate").ok();
    assert_eq!(world.check(&second, "repeat")["result"], "pass");

    world.step(&second, "reject").ok();
    assert_says(&world.check(&world.signup(json!({})), "repeat"), "fail", "rejected case");
    assert_eq!(world.check(&second, "repeat")["result"], "pass");
    let renamed = json!({ "contact_email": "me@inbox.mailinator.com", "cr_number": "1010999999", "vat_number": null });
    assert_says(&world.check(&world.signup(renamed), "repeat"), "fail", "email address");
}
