use super::*;

#[test]
fn a_request_is_mailed_listed_as_due_and_unlocks_only_its_own_fields() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let items = json!([
        { "field": "owners.people.b.birth_date", "code": "mismatch", "reason": "The passport says <b>July</b>." },
        { "field": "documents.lease", "label": "Shop lease", "reason": "We need proof of the premises." },
    ]);
    let case = act(&world, &applicant, "request_info", json!({ "items": items })).ok();
    let seen = applicant.read();
    assert_eq!((&seen["status"], &seen["requirements"]), (&json!("needs_info"), &case["requirements"]));
    assert_eq!(
        error_codes(&seen),
        json!({ "owners.people.b.birth_date": "mismatch", "documents.lease": "information_requested" })
    );
    let editable = seen["fields"].as_array().unwrap().iter().filter(|field| field["editable"] == true);
    let editable: Vec<_> = editable.map(|field| text(&field["path"])).collect();
    assert_eq!(editable, ["owners.people.b.birth_date", "documents.lease", "review.explanation", "review.attested"]);

    let mail = world.mail_to(&applicant.email).pop().unwrap();
    assert!(mail.text.contains("Testari: Date of birth: The passport says <b>July</b>."), "{}", mail.text);
    assert!(mail.text.contains("Shop lease: We need proof") && !mail.html.contains("<b>July"));

    let locked = applicant.save("bank", json!({ "account_number": "11112222" })).refused(409, "APPLICATION_LOCKED");
    assert_eq!(locked["fields"], json!({ "bank.account_number": ["locked"] }));
    applicant.save("owners", json!({ "people.c": {} })).refused(409, "APPLICATION_LOCKED");
    applicant.save("owners", json!({ "people.b": null })).refused(409, "APPLICATION_LOCKED");
    applicant.client.post("/application/uploads", json!({ "field": "bank.proof" })).refused(409, "APPLICATION_LOCKED");
    applicant.submit().invalid(&["documents.lease", "owners.people.b.birth_date", "review.attested"]);

    applicant.save("owners", json!({ "people.b.birth_date": "1985-07-30" })).ok();
    applicant.attach("documents.lease", "lease.pdf", PDF).ok();
    applicant.resubmit();
    let changes = &world.case(&applicant.id)["changes"];
    assert_eq!(column(changes, "field"), ["documents.lease", "owners.people.b.birth_date"]);
    assert_eq!(
        (column(changes, "before"), &changes[1]["after"]),
        (vec![Value::Null, json!("1985-06-30")], &json!("1985-07-30"))
    );
}

#[test]
fn resubmitting_returns_to_the_earliest_stage_whose_evidence_changed() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    for (step, field, value, passed_again) in [
        ("products", "description", "Bicycles.", vec![]),
        ("bank", "account_number", "55556666", vec!["kyc_review"]),
        ("owners", "people.a.full_name", "Testari Test", vec!["kyc_review", "screening"]),
    ] {
        world.review_until(&applicant.id, "final_review");
        ask(&world, &applicant, &format!("{step}.{field}"));
        applicant.save(step, json!({ field: value })).ok();
        let mut status = applicant.resubmit()["status"].clone();
        assert_eq!(column(&world.case(&applicant.id)["changes"], "field"), [format!("{step}.{field}")]);
        for stage in passed_again {
            assert_eq!(status, stage);
            status = world.step(&applicant.id, stage).ok()["status"].clone();
        }
        assert_eq!(status, "final_review");
    }
}

#[test]
fn a_changed_name_does_not_wash_out_a_screening_hit() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.step(&applicant.id, "kyc_review").ok();
    act(&world, &applicant, "screening", json!({ "sanctions": "hit", "pep": "clear", "risk_score": 90 })).ok();
    ask(&world, &applicant, "business.legal_name");
    applicant.save("business", json!({ "legal_name": "Spotless LLC" })).ok();
    applicant.resubmit();
    world.step(&applicant.id, "kyc_review").ok();
    world.step(&applicant.id, "screening").invalid(&["reason"]);
}

#[test]
fn an_applicant_may_explain_why_an_answer_stays_but_not_for_a_later_request() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    ask(&world, &applicant, "business.dba");
    let explained = applicant.save("review", json!({ "explanation": "It is on our sign." })).ok();
    assert_eq!(error_codes(&explained), json!({}));

    let case = ask(&world, &applicant, "products.website");
    assert_eq!(column(&case["requests"], "field"), ["business.dba", "products.website"]);
    assert_eq!(error_codes(&case), json!({ "products.website": "information_requested" }));
    applicant.save("products", json!({ "website": null })).ok();
    applicant.resubmit();
    assert_eq!(world.case(&applicant.id)["answers"]["review.explanation"], "It is on our sign.");
}

#[test]
fn a_bad_request_names_each_item_and_changes_nothing() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.staff();
    let before = world.table();
    let item = |field: &str, reason: &str| json!({ "field": field, "reason": reason });
    let items = [
        item("bank.iban", "x"),
        item("review.attested", "x"),
        item("documents.A/B", "x"),
        item("bank", &"x".repeat(501)),
    ];
    act(&world, &applicant, "request_info", json!({ "items": items })).invalid(&[
        "items.0.field",
        "items.1.field",
        "items.2.field",
        "items.3.reason",
    ]);
    act(&world, &applicant, "request_info", json!({ "items": [] })).invalid(&["items"]);
    assert!(world.table() == before);
}

#[test]
fn unlocking_opens_every_answer_and_no_step_passes_meanwhile() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let case = act(&world, &applicant, "unlock", json!({})).ok();
    assert_eq!((&case["console_status"], &case["actions"]), (&json!("in_onboarding"), &json!(["reject", "risk"])));
    world.step(&applicant.id, "kyc_review").refused(409, "INVALID_TRANSITION");
    assert!(world.mail_to(&applicant.email).pop().unwrap().text.contains("/onboarding"));

    applicant.save("bank", json!({ "account_number": "55556666" })).ok();
    applicant.save("business", json!({ "dba": "Briefly" })).ok();
    applicant.save("business", json!({ "dba": "Acme Bikes" })).ok();
    applicant.resubmit();
    let changes = &world.case(&applicant.id)["changes"];
    assert_eq!(
        (column(changes, "before"), column(changes, "after")),
        (vec![json!("••••4321")], vec![json!("••••6666")])
    );
}

#[test]
fn someone_from_the_public_form_answers_only_what_they_are_asked() {
    let world = World::start();
    let id = world.signup(json!({ "contact_email": "owner@acme.example" }));
    world.review_until(&id, "mdr_assign");
    let items = json!([
        { "field": "business.registration_number", "reason": "That number is another company's." },
        { "field": "documents.registration", "reason": "Send the certificate." },
    ]);
    world.staff().post(&format!("/platform/signups/{id}/request_info"), json!({ "items": items })).ok();

    let applicant = Applicant::register_as(&world, "owner@acme.example");
    assert_eq!(column(&applicant.read()["steps"], "key"), ["business", "documents", "review"]);
    applicant.save("business", json!({ "registration_number": "7001234567" })).ok();
    applicant.attach("documents.registration", "cr.pdf", PDF).ok();
    assert_eq!(applicant.resubmit()["status"], "kyc_review");

    let case = world.case(&id);
    assert_eq!((&case["cr_number"], &case["vat_number"]), (&json!("7001234567"), &json!("300123456789003")));
    assert_eq!((&case["contact_phone"], &case["contract"]["signed_at"]), (&json!("+966500000001"), &Value::Null));
    assert!(case["kyc"]["cr_doc_url"].is_string());
    world.review_until(&id, "approved");
    world.provision(&id).created();
    assert_eq!(applicant.read()["requirements"]["currently_due"], json!(["setup.kyc"]));
}

#[test]
fn a_correction_loses_nothing_else_that_the_public_form_took() {
    let world = World::start();
    let form = json!({ "country": "VN", "cr_number": "001099000001", "vat_number": "0199999991",
                       "contact_phone": "0900000001", "contact_email": "owner@pho.example" });
    let before = world.case(&world.signup(form));
    let applicant = Applicant::register_as(&world, "owner@pho.example");
    ask(&world, &applicant, "business.legal_name");
    applicant.save("business", json!({ "legal_name": "Phở Việt" })).ok();
    applicant.resubmit();

    let after = world.case(&applicant.id);
    assert_eq!(column(&after["changes"], "field"), ["business.legal_name"]);
    for member in ["cr_number", "vat_number", "legal_name_ar", "contact_phone", "country"] {
        assert!(before[member].is_string() && after[member] == before[member], "{member}");
    }
}

#[test]
fn many_long_requests_do_not_make_a_case_too_large_to_act_on() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let items: Vec<_> =
        (0..20).map(|n| json!({ "field": format!("documents.{n}"), "reason": "𠀀".repeat(500) })).collect();
    for _ in 0..10 {
        world.staff().keyed(&new_id()).post(&applicant.case("/request_info"), json!({ "items": items })).ok();
    }
    assert_eq!(world.case(&applicant.id)["requests"].as_array().unwrap().len(), 20);
}
