use super::*;
use crate::{
    host::{key, receiver::Receiver},
    wizard::{Applicant, US_COMPANY},
};

/// Makes the receiver the check `registry`, and gives its secret.
fn plug_in(world: &World, receiver: &Receiver) -> Value {
    let settings = json!({ "own_checks": [{ "code": "registry", "url": receiver.url }] });
    world.admin().put("/admin/checks", settings).ok()["own_checks"][0]["secret"].clone()
}

#[test]
fn a_server_answers_a_signed_request_at_once_and_one_that_is_down_gives_not_run() {
    let (world, receiver) = (World::start(), Receiver::start());
    let older = world.signup(json!({}));
    let secret = plug_in(&world, &receiver);
    receiver.answer_with(200, r#"{"result": "fail", "reason": "Struck off in <b>May</b>."}"#);
    let id = world.signup(json!({}));
    let received = receiver.take(&world);
    assert!(received.len() == 1 && received[0].is_signed_by(&secret));
    let data = &received[0].event()["data"];
    assert_eq!(
        (text(&data["application_id"]), text(&data["business"]["registration_number"])),
        (id.clone(), "1010123456".into())
    );
    assert_says(&world.check(&id, "registry"), "fail", "Struck off in <b>May</b>.");
    assert_eq!(world.events(&id, "check_answered")[0]["data"], json!({ "code": "registry", "result": "fail" }));

    // Neither a review step nor running the checks again can shake off an answer.
    let again = |id: &str| world.staff().post(&format!("/platform/signups/{id}/checks"), json!({}));
    again(&id).ok();
    world.review_until(&id, "approved");
    assert!(receiver.take(&world).is_empty());

    assert_eq!(world.results(&older).get("registry"), None);
    for (status, body, words) in [
        (500, r#"{"result": "pass"}"#, "status 500"),
        (307, "", "status 307"),
        (200, "<html>", "not JSON"),
        (200, r#"{"result": "fine"}"#, "not JSON"),
        (200, " ".repeat(70_000).as_str(), "larger than"),
    ] {
        receiver.answer_with(status, body);
        assert_eq!(results(&again(&older).ok())["registry"], "awaited");
        assert_eq!(receiver.take(&world).len(), 1);
        assert_says(&world.check(&older, "registry"), "not_run", words);
    }
    world.step(&older, "reject").ok();
    again(&older).refused(409, "INVALID_TRANSITION");
}

#[test]
fn a_later_answer_needs_its_scope_and_the_latest_request() {
    let (world, receiver) = (World::start(), Receiver::start());
    plug_in(&world, &receiver);
    receiver.answer(202);
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let first = receiver.take(&world)[0].event()["data"].clone();
    assert_eq!(first["answers"]["products.mcc"], "5462");
    assert!(US_COMPANY.secrets.iter().all(|(_, secret)| !first.to_string().contains(secret)), "{first}");
    assert_eq!(world.results(&applicant.id)["registry"], "awaited");

    let path = format!("/host/applications/{}/checks/registry", applicant.id);
    assert!(text(&first["answer_url"]).ends_with(&format!("/api/v1{path}")));
    let body = |request: &Value| json!({ "request_id": request["request_id"], "result": "pass", "reason": "Active." });
    let vendor = key(&world, &["checks:write"]);
    key(&world, &["status:read", "reports:write"]).post(&path, body(&first)).refused(403, "FORBIDDEN");
    vendor.post(&path, json!({ "result": "maybe" })).invalid(&["request_id", "result"]);
    for code in ["repeat", "account_holder", "other"] {
        vendor.post(&path.replace("registry", code), body(&first)).refused(404, "NOT_FOUND");
    }
    assert_says(&vendor.post(&path, body(&first)).ok(), "pass", "Active.");
    vendor.post(&path, body(&first)).ok();
    assert_eq!(world.events(&applicant.id, "check_answered").len(), 1);

    world.step(&applicant.id, "unlock").ok();
    applicant.resubmit();
    assert!(receiver.take(&world).is_empty());
    world.step(&applicant.id, "unlock").ok();
    applicant.save("business", json!({ "legal_name": "Other Bicycles LLC" })).ok();
    applicant.resubmit();
    let second = receiver.take(&world)[0].event()["data"].clone();
    vendor.post(&path, body(&first)).refused(409, "VERSION_CONFLICT");
    assert_eq!(world.results(&applicant.id)["registry"], "awaited");
    vendor.post(&path, body(&second)).ok();
    assert_eq!(world.results(&applicant.id)["registry"], "pass");
}

/// No case is made while a refused address could be in force, so nothing but the receiver is ever connected to.
#[test]
fn settings_are_checked_whole_and_a_secret_is_shown_once() {
    let (world, receiver) = (World::start(), Receiver::start());
    let put = |body: Value| world.admin().put("/admin/checks", body);
    let entry = |code: &str, url: &str| json!({ "code": code, "url": url });
    let bad = [
        entry("repeat", "http://vendor.example/"),
        entry("a", "https://10.0.0.1/"),
        entry("A", "https://db.internal/"),
    ];
    let fields = ["own_checks.0.code", "own_checks.0.url", "own_checks.1.url", "own_checks.2.code", "own_checks.2.url"];
    assert_eq!(put(json!({ "own_checks": bad })).invalid(&fields)["own_checks.1.url"], json!(["private_address"]));
    put(json!({ "own_checks": [entry("a-b", &receiver.url)], "restricted_categories": ["79"] }))
        .invalid(&["own_checks.0.code", "restricted_categories"]);
    let six: Vec<Value> = (0..6).map(|n| entry(&format!("c{n}"), &receiver.url)).collect();
    put(json!({ "own_checks": six })).invalid(&["own_checks"]);
    assert_eq!(world.admin().get("/admin/checks").ok()["own_checks"], json!([]));

    let secret = plug_in(&world, &receiver);
    let read = world.admin().get("/admin/checks").ok();
    assert!(read["own_checks"][0].get("secret").is_none() && read["restricted_categories"][0].is_string());
    assert!(!format!("{:?}", world.table()).contains(&text(&secret)));
    assert!(put(read.clone()).ok()["own_checks"][0].get("secret").is_none());
    put(read).refused(409, "VERSION_CONFLICT");

    let with = |changes: Value| json!({ "own_checks": [merged(entry("registry", &receiver.url), changes)] });
    let rotated = put(with(json!({ "rotate_secret": true }))).ok()["own_checks"][0]["secret"].clone();
    world.signup(json!({}));
    let request = &receiver.take(&world)[0];
    assert!(rotated != secret && request.is_signed_by(&rotated) && request.is_signed_by(&secret));
    put(with(json!({ "enabled": false }))).ok();
    assert_eq!(world.results(&world.signup(json!({}))).get("registry"), None);
    assert!(receiver.take(&world).is_empty());
}
