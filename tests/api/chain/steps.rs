use crate::support::*;

fn post(world: &World, id: &str, step: &str, body: Value) -> Reply {
    world.staff().post(&format!("/platform/signups/{id}/{step}"), body)
}

#[test]
fn each_step_moves_the_case_on_and_is_audited() {
    let world = World::start();
    let id = world.signup(json!({}));
    let fresh = world.case(&id);
    assert_eq!((&fresh["screening"]["sanctions_check"], &fresh["kyc"]["verified"]), (&json!("pending"), &json!(false)));
    let walk = [
        ("kyc_review", "screening"),
        ("screening", "contract"),
        ("contract", "mdr_assign"),
        ("mdr_assign", "approved"),
    ];
    for (step, status) in walk {
        let case = world.step(&id, step).ok();
        assert_eq!(case["status"], status);
        assert_eq!(case, world.case(&id));
    }

    let case = world.step(&id, "approve").ok();
    assert_eq!(
        column(&case["audit_log"], "action"),
        ["submitted", "kyc_review", "screening", "contract", "mdr_assign"]
    );
    assert_eq!(case["audit_log"][1]["data"], json!({ "verified": true }));
    assert!(case["audit_log"][1]["actor"].is_string() && case["audit_log"][0]["actor"].is_null());
    assert_eq!(case["mdr"], json!({ "tier": "tier_1", "fees": { "mada_bps": 80, "credit_rate": 0.022 } }));
    assert_eq!(case["contract"]["signed_at"], "2026-04-27T08:12:00Z");
    assert_eq!(case["screening"]["risk_score"], 12);
}

#[test]
fn without_the_pay_module_fees_are_skipped_and_approve_ends_the_review() {
    let world = World::start();
    let id = world.signup(json!({ "requested_modules": ["retail"] }));
    world.review_until(&id, "contract");
    assert_eq!(world.step(&id, "contract").ok()["status"], "final_review");
    world.step(&id, "mdr_assign").refused(409, "INVALID_TRANSITION");
    assert_eq!(world.step(&id, "approve").ok()["status"], "approved");
}

#[test]
fn the_stages_are_a_setting() {
    let world = World::with(&["--set", "SignupStages=screening"]);
    let id = world.signup(json!({}));
    world.step(&id, "kyc_review").refused(409, "INVALID_TRANSITION");
    assert_eq!(world.step(&id, "screening").ok()["status"], "final_review");
}

#[test]
fn no_step_can_be_skipped() {
    let world = World::start();
    let id = world.signup(json!({}));
    let before = world.case(&id);
    for step in ["screening", "contract", "mdr_assign", "approve"] {
        let error = world.step(&id, step).refused(409, "INVALID_TRANSITION");
        assert!(text(&error["message"]).contains("kyc_review"), "{error}");
    }
    assert_eq!(world.case(&id), before);
}

#[test]
fn unverified_documents_and_screening_hits_hold_the_case() {
    let world = World::start();
    let id = world.signup(json!({}));
    assert_eq!(
        post(&world, &id, "kyc_review", json!({ "verified": false, "notes": "Blurred" })).ok()["status"],
        "kyc_review"
    );
    world.step(&id, "kyc_review").ok();

    let screen = |pep, reason: Option<&str>| {
        post(&world, &id, "screening", json!({ "sanctions": "clear", "pep": pep, "risk_score": 70, "reason": reason }))
    };
    assert_eq!(screen("hit", None).ok()["status"], "screening");
    world.step(&id, "contract").refused(409, "INVALID_TRANSITION");
    screen("clear", None).invalid(&["reason"]);
    assert_eq!(screen("clear", Some("Another birth date")).ok()["status"], "contract");
}

#[test]
fn a_step_names_every_field_that_it_lacks() {
    let world = World::start();
    let id = world.signup(json!({}));
    post(&world, &id, "kyc_review", json!({ "verified": "yes" })).invalid(&["verified"]);
    post(&world, &id, "screening", json!({ "pep": "maybe", "risk_score": 101 })).invalid(&[
        "sanctions",
        "pep",
        "risk_score",
    ]);
    post(&world, &id, "contract", json!({})).invalid(&["signed_doc_url", "signed_at"]);
    let contract = json!({ "signed_doc_url": "javascript:alert(1)", "signed_at": "2026-02-30" });
    post(&world, &id, "contract", contract).invalid(&["signed_doc_url", "signed_at"]);
    post(&world, &id, "mdr_assign", json!({ "fees": { "card": { "rate": -1 } } })).invalid(&["tier", "fees"]);
    post(&world, &id, "reject", json!({ "reason": " " })).invalid(&["reason", "reason_code"]);
    post(&world, &id, "promote", json!({})).refused(404, "NOT_FOUND");
    post(&world, &new_id(), "approve", json!({})).refused(404, "NOT_FOUND");
}

#[test]
fn a_decided_case_takes_no_more_steps() {
    let world = World::start();
    let rejected = world.signup(json!({ "contact_email": "shop@example.com" }));
    assert_eq!(world.step(&rejected, "reject").ok()["rejection"]["reason_code"], "cr_expired");
    assert!(world.mail_to("shop@example.com").iter().any(|mail| mail.text.contains("The registration has lapsed.")));
    let approved = world.approved(json!({}));
    for step in ["kyc_review", "screening", "contract", "mdr_assign"] {
        world.step(&rejected, step).refused(409, "TERMINAL_STATE");
        world.step(&approved, step).refused(409, "TERMINAL_STATE");
    }
    world.step(&rejected, "approve").refused(409, "TERMINAL_STATE");
    world.provision(&approved).created();
    for decided in [rejected, approved] {
        world.step(&decided, "reject").refused(409, "TERMINAL_STATE");
    }
}

#[test]
fn a_repeated_step_replays_and_another_body_under_its_key_is_refused() {
    let world = World::start();
    let (id, staff) = (world.signup(json!({})), world.staff().keyed("one"));
    let path = format!("/platform/signups/{id}/kyc_review");
    let first = staff.post(&path, json!({ "verified": true })).ok();
    assert_eq!(staff.post(&path, json!({ "verified": true })).ok(), first);
    staff.post(&path, json!({ "verified": false })).refused(409, "IDEMPOTENCY_CONFLICT");
    world.admin().keyed("one").post(&path, json!({ "verified": true })).refused(409, "INVALID_TRANSITION");
    assert_eq!(world.case(&id), first);
}

#[test]
fn approve_racing_reject_has_one_winner() {
    let world = World::start();
    for _ in 0..5 {
        let id = world.signup(json!({ "requested_modules": ["retail"] }));
        // An approved signup can still be rejected, so each names the version that it saw.
        let version = world.review_until(&id, "final_review")["version"].clone();
        let body = json!({ "version": version, "reason": "The registration has lapsed.", "reason_code": "cr_expired" });
        let send = |step| world.staff().post(&format!("/platform/signups/{id}/{step}"), body.clone());
        let replies = race(2, |n| send(["approve", "reject"][n]));
        let winner = replies.iter().position(|reply| reply.status == 200).unwrap();
        replies[1 - winner].refused(409, "VERSION_CONFLICT");
        let case = world.case(&id);
        assert_eq!(case["status"], ["approved", "rejected"][winner]);
        assert_eq!(column(&case["audit_log"], "action")[4..], [["approve", "reject"][winner]]);
    }
}

#[test]
fn staff_upload_the_signed_contract_and_its_links_are_audited() {
    let world = World::start();
    let id = world.signup(json!({}));
    world.review_until(&id, "contract");
    let key = upload(&world.staff().get(&format!("/platform/signups/{id}/contract/upload-url")).ok(), PDF);
    let case =
        post(&world, &id, "contract", json!({ "signed_doc_key": key, "signed_at": "2026-04-27 11:12+03:00" })).ok();
    assert_eq!(case["contract"]["signed_at"], "2026-04-27T08:12:00Z");
    let url = text(&case["contract"]["signed_doc_url"]);
    assert!(url.contains("X-Amz-Expires=3600"), "{url}");
    assert_eq!(Client::new("").get(&url).bytes, PDF);

    world.case(&id);
    let seen = world.admin().get(&format!("/platform/signups/{id}")).ok();
    assert_eq!(column(&seen["access_log"], "actor_name"), ["Local Staff", "Local Admin"]);
    let corrected = post(&world, &id, "contact", json!({ "contact_email": "right@mail.example" })).ok();
    assert_eq!(Client::new("").get(&text(&corrected["contract"]["signed_doc_url"])).bytes, PDF);
}

#[test]
fn a_wizard_application_is_rejected_with_a_reason_alone() {
    let world = World::start();
    let id = crate::wizard::Applicant::register(&world).id;
    assert_eq!(
        post(&world, &id, "reject", json!({ "reason": "We do not serve this trade." })).ok()["rejection"]["reason_code"],
        "other"
    );
}
