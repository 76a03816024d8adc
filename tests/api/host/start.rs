use super::{key, seller::*};
use crate::{support::*, wizard::error_codes};

fn start(external_id: Value, answers: Value) -> Value {
    json!({ "external_id": external_id, "email": "Owner@Quay.example", "answers": answers })
}

#[test]
fn one_external_id_is_one_application_which_the_host_and_staff_can_find() {
    let world = World::start();
    let host = key(&world, &["applications:write"]);
    let body = start(json!("Shop/42 b"), json!({ "business": { "country": "US", "legal_name": "Quay LLC" } }));
    key(&world, &["status:read"]).post("/host/applications", body.clone()).refused(403, "FORBIDDEN");
    host.post("/host/applications", json!({ "external_id": "a\nb" })).invalid(&["email", "external_id"]);

    let replies = race(3, |_| host.post("/host/applications", body.clone()));
    assert_eq!((having(&replies, 201), having(&replies, 200)), (1, 2));
    let made = &replies[0].body["data"];
    assert!(replies.iter().all(|reply| reply.body["data"]["id"] == made["id"]));
    assert_eq!(
        json!([made["external_id"], made["origin"], made["status"], made["user_id"]]),
        json!(["Shop/42 b", "wizard", "draft", null])
    );
    assert!(world.mail().is_empty());

    let other = host.post("/host/applications", start(json!("shop/42 b"), Value::Null)).created();
    let numbered = host.post("/host/applications", start(json!(7001), json!({}))).created();
    assert_eq!(host.post("/host/applications", start(json!("7001"), json!({}))).ok()["id"], numbered["id"]);
    assert_ne!(other["id"], made["id"]);

    assert_eq!(column(&host.get("/host/applications?external_id=Shop%2F42+b").ok(), "id"), [made["id"].clone()]);
    assert_eq!(host.get("/host/applications?external_id=nobody").ok(), json!([]));
    assert_eq!(host.get(&format!("/host/applications/{}", text(&made["id"]))).ok()["external_id"], "Shop/42 b");
    host.get("/host/applications").refused(403, "FORBIDDEN");
    let signup = format!("/host/applications/{}", world.signup(json!({})));
    host.get(&signup).refused(403, "FORBIDDEN");
    host.patch(&signup, json!({ "email": "thief@quay.example" })).refused(403, "FORBIDDEN");
    assert_eq!(column(&world.staff().get("/platform/signups?q=7001").ok(), "id"), [numbered["id"].clone()]);
}

#[test]
fn the_operators_own_questions_and_checks_work_on_a_hosts_application() {
    let (world, vendor) = (World::start(), super::receiver::Receiver::start());
    vendor.answer(202);
    let question = json!({ "step": "products", "key": "alcohol", "type": "yes_no", "label": { "en": "Alcohol?" } });
    world.admin().put("/admin/questions", json!({ "questions": [question] })).ok();
    world.admin().put("/admin/checks", json!({ "own_checks": [{ "code": "registry", "url": vendor.url }] })).ok();
    let host = key(&world, &["applications:write", "checks:write"]);
    let seller = Seller::start(&host, "s1");
    host.patch(&seller.path, json!({ "answers": { "products": { "custom": { "alcohol": false } } } })).ok();
    let visit = seller.ready(&world, &host);

    // A new wording reaches the draft with the host's next call, which must not take the attestation back.
    let reworded = merged(question, json!({ "label": { "en": "Do you sell alcohol?" } }));
    world.admin().put("/admin/questions", json!({ "questions": [reworded] })).ok();
    host.post("/host/applications", start(json!("s1"), json!({}))).ok();
    assert_eq!(visit.submit().ok()["answers"]["products.custom.alcohol"], false);

    let asked = vendor.take(&world)[0].event()["data"].clone();
    let answer = json!({ "request_id": asked["request_id"], "result": "pass" });
    let answered = host.post(&format!("{}/checks/registry", seller.path), answer).ok();
    assert_eq!(json!([asked["external_id"], answered["external_id"], answered["result"]]), json!(["s1", "s1", "pass"]));
}

#[test]
fn the_hosts_answers_are_saved_as_the_wizards_and_never_consent_or_undo_the_sellers() {
    let world = World::start();
    let host = key(&world, SCOPES);
    let send = |answers: Value| host.post("/host/applications", start(json!("s1"), answers));
    let consents = json!({ "owners": { "kyc_consent": true }, "review": { "attested": true } });
    send(consents.clone()).invalid(&["answers.owners.kyc_consent", "answers.review.attested"]);
    send(json!({ "business": { "colour": "red" } })).invalid(&["answers.business.colour"]);
    send(json!({ "shop": {}, "bank": "none" })).invalid(&["answers.bank", "answers.shop"]);
    assert!(world.items("application").is_empty());

    let known = json!({
        "business": { "country": "US", "legal_name": "Quay LLC", "dba": "Quay", "registration_number": "12" },
        "bank.account_number": "000123454321",
    });
    let made = send(known.clone()).created();
    assert!(error_codes(&made)["business.registration_number"].is_string(), "{made}");
    assert!(!json!([world.table(), world.logs(), made]).to_string().contains("000123454321"));
    send(json!({ "business": { "legal_name": "Quay Trading LLC" } })).ok();

    let id = text(&made["id"]);
    let seller = Seller { path: format!("/host/applications/{id}"), id, email: "corrected@quay.example".to_owned() };
    let visit = seller.visit(&world, &host);
    assert_eq!(visit.read()["answers"]["business.legal_name"], "Quay Trading LLC");
    visit.save("business", json!({ "legal_name": "Quay Bikes LLC", "dba": null })).ok();
    send(merged(known, json!({ "products": { "description": "Bicycles" } }))).ok();
    let answers = visit.read()["answers"].clone();
    assert_eq!(
        json!([answers["business.legal_name"], answers["business.dba"], answers["products.description"]]),
        json!(["Quay Bikes LLC", null, "Bicycles"])
    );

    // A code proves only the address that it went to.
    prove(&world, &visit.client, "owner@quay.example");
    visit.fill(&crate::wizard::US_COMPANY);
    host.patch(&seller.path, json!({ "email": seller.email })).ok();
    visit.submit().refused(403, "CODE_REQUIRED");
    prove(&world, &visit.client, &seller.email);

    host.patch(&seller.path, json!({ "answers": consents })).refused(422, "VALIDATION");
    let due = |answers: Value| {
        host.patch(&seller.path, json!({ "answers": answers })).ok()["requirements"]["currently_due"].clone()
    };
    assert_eq!(due(json!({ "business": { "dba": "Acme Bikes" } })), json!([]));
    assert_eq!(due(json!({ "bank": { "account_number": "5555666677" } })), json!(["review.attested"]));
    assert_eq!(
        due(json!({ "owners.people.b.full_name": "Testari Test" })),
        json!(["owners.kyc_consent", "review.attested"])
    );
    visit.save("owners", json!({ "kyc_consent": true })).ok();
    visit.resubmit();

    let late = json!({ "products": { "website": "late.example" } });
    host.patch(&seller.path, json!({ "answers": late })).refused(409, "APPLICATION_LOCKED");
    let before = visit.read();
    assert_eq!(send(late.clone()).ok()["status"], "submitted");
    assert_eq!(visit.read(), before);
    world.staff().post(&visit.case("/unlock"), json!({ "reason": "Asked for" })).ok();
    host.patch(&seller.path, json!({ "answers": late })).refused(409, "APPLICATION_LOCKED");
}
