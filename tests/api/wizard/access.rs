use super::*;
use crate::support::*;

#[test]
fn one_applicant_can_neither_read_nor_attach_another_s_file() {
    let world = World::start();
    let (one, other) = (Applicant::register(&world), Applicant::register(&world));
    let key = upload(&one.client.post("/application/uploads", json!({ "field": "bank.proof" })).ok(), PDF);
    let body = json!({ "field": "bank.proof", "key": key });
    assert_eq!(
        other.client.post("/application/documents", body.clone()).invalid(&["key"])["key"],
        json!(["unknown_upload"])
    );

    let id = text(&one.client.post("/application/documents", body).ok()["documents"][0]["id"]);
    for id in [id, new_id()] {
        other.client.get(&format!("/application/documents/{id}")).refused(403, "FORBIDDEN");
    }
}

#[test]
fn staff_cannot_apply_and_a_buyer_can() {
    let world = World::start();
    world.staff().post("/application", json!({})).refused(403, "FORBIDDEN");

    world
        .anonymous()
        .post("/auth/register", json!({ "email": "buyer@shop.example", "password": PASSWORD }))
        .expect(202);
    let buyer = world.login("buyer@shop.example", PASSWORD);
    buyer.get("/application").refused(404, "NOT_FOUND");
    assert_eq!(buyer.post("/application", json!({})).created()["status"], "draft");
    assert_eq!(buyer.get("/me").ok()["role"], "merchant_pending");
}

#[test]
fn an_applicant_never_sees_notes_risk_or_screening() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let post = |step: &str, body| world.staff().post(&applicant.case(step), body);
    post("/notes", json!({ "text": "INTERNAL note" })).created();
    post("/risk", json!({ "risk_level": "high", "risk_score": 77 })).ok();
    post("/kyc_review", json!({ "verified": true, "notes": "INTERNAL remark" })).ok();
    post("/screening", json!({ "sanctions": "hit", "pep": "clear", "risk_score": 77, "reason": "INTERNAL match" }))
        .ok();
    post("/unlock", json!({ "reason": "INTERNAL cause" })).ok();

    let seen = format!("{} {} {:?}", applicant.read(), applicant.client.get("/me").ok(), world.mail());
    for word in ["INTERNAL", "risk", "\"hit\"", "\"notes\"", "\"pep"] {
        assert!(!seen.contains(word), "{word}");
    }
}

#[test]
fn a_public_signup_is_answered_only_by_whoever_proves_its_address() {
    let world = World::start();
    let id = world.signup(json!({ "contact_email": "Owner@Acme.example" }));
    let stranger = Applicant::unverified(&world, "owner@acme.example");
    assert_ne!(stranger.id, id);

    let seen = stranger.verify(&world).read();
    assert_eq!((&seen["id"], &seen["status"]), (&json!(id), &json!("submitted")));
    assert_eq!(seen["answers"]["business.legal_name"], "Acme Trading");
    assert_eq!(seen["requirements"]["pending_verification"], json!(["business.registration_number"]));
}

#[test]
fn a_signup_that_a_stranger_makes_under_an_applicant_s_address_does_not_displace_their_draft() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    world.signup(json!({ "contact_email": applicant.email }));
    assert_eq!(applicant.save("business", json!({ "country": "US" })).ok()["id"], applicant.id);
}
