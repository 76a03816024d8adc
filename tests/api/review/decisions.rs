use super::*;

#[test]
fn approval_provisions_with_what_the_applicant_typed() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &VIETNAMESE_HOUSEHOLD);
    world.step(&applicant.id, "approve").refused(409, "INVALID_TRANSITION");
    let case = world.review_until(&applicant.id, "approved");
    assert_eq!(applicant.read()["organization_id"], case["tenant"]["id"]);
    assert_eq!((&case["kyc_status"], &case["cr_number"]), (&json!("verified"), &json!("••••0001")));

    let merchant = &world.items("merchant")[0];
    for (member, value) in [
        ("currency", "VND"),
        ("business_type", "household"),
        ("industry", "fnb"),
        ("city", "Huế"),
        ("registered_address", "1 Lê Lợi, Huế"),
    ] {
        assert_eq!(merchant[member], value);
    }
    assert!(world.mail_to(&applicant.email).pop().unwrap().text.contains("/dashboard"));
    let timeline: Vec<_> = column(&case["audit_log"], "action").iter().map(text).collect();
    let places = ["submitted", "kyc_review", "screening", "approve", "provisioned"]
        .map(|it| timeline.iter().position(|seen| seen == it));
    assert!(places[0].is_some() && places.is_sorted(), "{timeline:?}");
}

#[test]
fn an_approval_that_fails_leaves_no_role_and_no_organization() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.review_until(&applicant.id, "final_review");
    let before = world.table();
    world.fault(json!({ "function": "case-step", "operation": "TransactWriteItems", "kind": "error" }));
    world.step(&applicant.id, "approve").refused(503, "UNAVAILABLE");
    world.heal();
    assert!(world.table() == before);

    let calls = world.calls("case-step", || drop(world.step(&applicant.id, "approve").ok()));
    assert_eq!(calls.iter().filter(|call| call["items_written"] != 0).count(), 1);
    assert_eq!(applicant.client.get("/me").ok()["role"], "merchant");
}

#[test]
fn approvals_that_race_make_one_organization() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.review_until(&applicant.id, "final_review");
    let replies = race(4, |_| world.step(&applicant.id, "approve"));
    assert_eq!((having(&replies, 200), having(&replies, 409), world.items("organization").len()), (1, 3, 1));
}

#[test]
fn a_decision_on_a_version_that_has_changed_is_refused() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let seen = world.review_until(&applicant.id, "final_review")["version"].clone();
    ask(&world, &applicant, "products.description");
    applicant.save("products", json!({ "description": "Something else entirely." })).ok();
    let current = applicant.resubmit()["version"].clone();
    act(&world, &applicant, "approve", json!({ "version": seen })).refused(409, "VERSION_CONFLICT");

    // A colleague's note or a change of assignee is no change to the application.
    act(&world, &applicant, "notes", json!({ "text": "Looks fine." })).created();
    act(&world, &applicant, "assign", json!({})).ok();
    act(&world, &applicant, "approve", json!({ "version": current })).ok();
}

#[test]
fn nobody_reviews_or_reads_their_own_case() {
    let world = World::start();
    let id = world.signup(json!({ "contact_email": world.credentials["staff"]["email"] }));
    let case = format!("/platform/signups/{id}");
    world.admin().post(&format!("{case}/risk"), json!({ "risk_level": "high", "risk_score": 90 })).ok();
    for step in ["kyc_review", "approve", "reject", "request_info", "unlock", "risk", "suspend", "reinstate", "assign"]
    {
        world.staff().post(&format!("{case}/{step}"), json!({})).refused(403, "OWN_APPLICATION");
    }
    world.staff().post(&format!("{case}/reveal"), json!({ "field": "bank.iban" })).refused(403, "OWN_APPLICATION");
    world.staff().post(&format!("{case}/notes"), json!({ "text": "Mine." })).refused(403, "OWN_APPLICATION");
    world.staff().get(&format!("{case}/notes")).refused(403, "OWN_APPLICATION");
    world.staff().get(&format!("{case}/timeline")).refused(403, "OWN_APPLICATION");
    world.staff().get(&case).refused(403, "OWN_APPLICATION");
    assert_eq!(column(&world.staff().get("/platform/signups").ok(), "risk_score"), [Value::Null]);
    assert_eq!(world.staff().get("/platform/signups?risk=high").ok(), json!([]));
}

#[test]
fn suspension_and_reinstatement_hold_on_the_next_request_and_are_mailed() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let reason = json!({ "reason": "Too many disputes." });
    act(&world, &applicant, "suspend", reason.clone()).refused(409, "INVALID_TRANSITION");
    world.review_until(&applicant.id, "approved");
    act(&world, &applicant, "suspend", json!({})).invalid(&["reason"]);
    act(&world, &applicant, "reinstate", json!({})).refused(409, "INVALID_TRANSITION");

    assert_eq!(act(&world, &applicant, "suspend", reason).ok()["actions"], json!(["risk", "reinstate"]));
    applicant.client.get("/me/setup-progress").refused(403, "SUSPENDED");
    assert_eq!(applicant.read()["suspension_reason"], "Too many disputes.");
    let mail = world.mail_to(&applicant.email);
    assert!(mail.last().unwrap().text.contains("Too many disputes."));

    assert_eq!(act(&world, &applicant, "reinstate", json!({})).ok()["status"], "approved");
    applicant.client.get("/me/setup-progress").ok();
    assert_eq!((world.mail_to(&applicant.email).len(), world.items("organization").len()), (mail.len() + 1, 1));
}

#[test]
fn every_step_that_a_case_does_not_list_among_its_actions_is_refused() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let body = json!({
        "verified": true, "sanctions": "clear", "pep": "clear", "risk_score": 1, "reason": "Because.", "reason_code": "other",
        "signed_doc_url": "https://sign.example/1", "signed_at": "2026-01-01", "tier": "t", "fees": {},
        "items": [{ "field": "products.website", "reason": "Check it." }],
    });
    for next in ["kyc_review", "screening", "approve", "suspend", "reinstate"] {
        let actions = world.case(&applicant.id)["actions"].as_array().unwrap().clone();
        for step in
            shared::domain::application::desk::ReviewStep::NAMES.iter().filter(|it| !actions.contains(&json!(it)))
        {
            act(&world, &applicant, step, body.clone()).expect(409);
        }
        assert!(actions.contains(&json!(next)), "{next} is not in {actions:?}");
        act(&world, &applicant, next, body.clone()).ok();
    }
}
