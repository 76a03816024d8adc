use super::*;
use crate::wizard::error_codes;

const ADDRESS: &str = "owner.p@mail.example";
const LINK: &str = "/application/people/p/link";
/// What the owner gives, in each form that it could be shown in.
const PRIVATE: [&str; 5] = ["1961-05-03", "Secret Street", "••••7733", "passport-scan", "owners.people.p.id_"];

/// A draft that lacks only the details of `p`, and the path that `p` has been mailed.
fn invited(world: &World) -> (Applicant, String) {
    let applicant = Applicant::register(world);
    applicant.fill(&US_COMPANY);
    applicant
        .save(
            "owners",
            json!({ "people.p": { "full_name": "Ilse Dornach", "ownership_percent": 30 }, "people.b": null }),
        )
        .ok();
    let form = send(world, &applicant, ADDRESS);
    (applicant, form)
}

fn send(world: &World, applicant: &Applicant, address: &str) -> String {
    applicant.client.post(LINK, json!({ "email": address })).ok();
    format!("/owner-links/{}", world.mailed_token(address, "/owner/"))
}

fn attach(world: &World, form: &str, bytes: &[u8]) -> Reply {
    let ticket = world.anonymous().post(&format!("{form}/uploads"), json!({ "field": "id_document" })).ok();
    let body = json!({ "field": "id_document", "key": upload(&ticket, bytes), "file_name": "passport-scan.pdf" });
    world.anonymous().post(&format!("{form}/documents"), body)
}

/// Gives everything, and the id of the document.
fn answer(world: &World, form: &str) -> String {
    let more = json!({ "id_number": "321-54-7733", "address.line1": "9 Secret Street", "consent": true });
    world.anonymous().patch(form, details("p")).ok();
    world.anonymous().from("192.0.2.7").patch(form, more).ok();
    text(&attach(world, form, PDF).ok()["documents"][0]["id"])
}

#[track_caller]
fn assert_hidden(seen: &str) {
    for secret in PRIVATE {
        assert!(!seen.contains(secret), "{secret} is in {seen}");
    }
}

#[test]
fn an_owner_gives_their_details_by_link_and_only_staff_see_them() {
    let world = World::behind_cloudfront(&[]);
    let (applicant, form) = invited(&world);
    assert_eq!(error_codes(&applicant.read()), json!({ "owners.people.p.details": "awaiting_owner" }));
    let opened = world.anonymous().get(&form).ok();
    assert_eq!((&opened["company"], &opened["full_name"]), (&json!(US_COMPANY.name), &json!("Ilse Dornach")));
    assert!(column(&opened["fields"], "path").iter().all(|path| text(path).starts_with("owners.people.p.")));
    assert!(!opened.to_string().contains("D’Test") && opened["answers"] == json!({}));

    // Their mistakes are theirs to see.
    let mistaken = world.anonymous().patch(&form, json!({ "birth_date": "2961-05-03" })).ok();
    assert_eq!(error_codes(&mistaken), json!({ "owners.people.p.birth_date": "date_in_future" }));
    let refused = world.anonymous().post(&form, json!({})).refused(422, "VALIDATION");
    assert!(refused["fields"]["owners.people.p.consent"].is_array());
    applicant.submit().invalid(&["owners.people.p.details"]);
    assert!(!applicant.read().to_string().contains("date_in_future"));
    for foreign in
        [json!({ "ownership_percent": 5 }), json!({ "full_name": "Other" }), json!({ "is_control_person": true })]
    {
        world.anonymous().patch(&form, foreign).refused(409, "APPLICATION_LOCKED");
    }
    world.anonymous().patch(&form, json!({ "owners.people.a.birth_date": "1990-01-01" })).refused(422, "VALIDATION");
    world.anonymous().post(&format!("{form}/uploads"), json!({ "field": "bank.proof" })).invalid(&["field"]);
    attach(&world, &form, b"not a document").invalid(&["key"]);

    let document = answer(&world, &form);
    world.anonymous().post(&form, json!({})).ok();
    world.anonymous().get(&form).refused(410, "LINK_INVALID");
    assert!(world.mail_to(&applicant.email).last().unwrap().text.contains("Ilse Dornach has given"));
    assert_eq!(applicant.read()["owner_links"]["p"]["status"], "answered");

    // A right guess is refused as a wrong one is.
    let guess =
        |day: &str| applicant.save("owners", json!({ "people.p.birth_date": day })).refused(409, "APPLICATION_LOCKED");
    assert_eq!(guess("1961-05-03")["fields"], guess("1961-05-04")["fields"]);
    applicant.save("owners", json!({ "people.p.address": null })).refused(409, "APPLICATION_LOCKED");
    let field = json!({ "field": "owners.people.p.id_document" });
    applicant.client.post("/application/uploads", field).refused(409, "APPLICATION_LOCKED");
    applicant.client.get(&format!("/application/documents/{document}")).refused(403, "FORBIDDEN");
    let probed = applicant.save("owners", json!({ "people.a.id_number": "321-54-7733" })).ok();
    assert_eq!(probed["requirements"]["warnings"], json!([]));

    let submitted = applicant.resubmit();
    let case = world.case(&applicant.id);
    assert!(PRIVATE.iter().all(|secret| case.to_string().contains(secret)));
    assert_eq!(column(&case["requirements"]["warnings"], "code"), ["repeated_person"]);
    assert_eq!(case["consents"]["owners.people.p.consent"]["text_version"], "owner_consent_v1");
    world.review_until(&applicant.id, "approved");
    let seen = format!("{submitted} {} {} {:?}", applicant.read(), applicant.client.get("/me").ok(), world.mail());
    // The applicant typed that number for someone else.
    assert_hidden(&seen.replace(r#""owners.people.a.id_number":"••••7733""#, ""));
    let stored = format!("{:?}{}", world.table(), world.logs());
    assert!(!stored.contains(&form[form.len() - 64..]) && !stored.contains("321547733"));
}

#[test]
fn what_staff_ask_of_such_an_owner_reaches_them_and_not_the_applicant() {
    let world = World::start();
    let (applicant, form) = invited(&world);
    answer(&world, &form);
    applicant.resubmit();
    world.anonymous().get(&form).refused(410, "LINK_INVALID");
    applicant.client.delete(LINK).refused(409, "APPLICATION_LOCKED");
    ask(&world, &applicant, "owners.people.p.id_document", "The scan does not show 1961-05-03.");
    assert_eq!(error_codes(&applicant.read()), json!({ "owners.people.p.details": "awaiting_owner" }));
    assert_hidden(&format!("{} {:?}", applicant.read(), world.mail()));
    applicant.save("owners", json!({ "people.p.full_name": "Other" })).refused(409, "APPLICATION_LOCKED");
    let other = json!({ "email": "other@mail.example" });
    applicant.client.post("/application/people/a/link", other).refused(409, "APPLICATION_LOCKED");

    let again = send(&world, &applicant, ADDRESS);
    world.anonymous().get(&form).refused(410, "LINK_INVALID");
    let opened = world.anonymous().get(&again).ok();
    assert_eq!(column(&opened["fields"], "path"), ["owners.people.p.id_document"]);
    assert_eq!(column(&opened["requirements"]["errors"], "reason"), ["The scan does not show 1961-05-03."]);
    world.anonymous().patch(&again, json!({ "birth_date": "1970-01-01" })).refused(409, "APPLICATION_LOCKED");
    attach(&world, &again, &[PDF, b"sharper"].concat()).ok();
    world.anonymous().post(&again, json!({})).ok();
    assert_hidden(&applicant.resubmit().to_string());
}

#[test]
fn the_details_go_when_the_link_is_readdressed_or_withdrawn_or_the_person_removed() {
    let world = World::start();
    let (applicant, form) = invited(&world);
    answer(&world, &form);
    let to_self = send(&world, &applicant, &applicant.email);
    assert_eq!(world.anonymous().get(&to_self).ok()["answers"], json!({}));
    world.anonymous().get(&form).refused(410, "LINK_INVALID");

    let is_clean = |seen: Value| PRIVATE[..4].iter().all(|secret| !seen.to_string().contains(secret));
    let document = answer(&world, &send(&world, &applicant, ADDRESS));
    let withdrawn = applicant.client.delete(LINK).ok();
    assert!(due(&withdrawn).contains(&"owners.people.p.birth_date".to_owned()) && is_clean(withdrawn));
    applicant.client.get(&format!("/application/documents/{document}")).refused(403, "FORBIDDEN");

    let form = send(&world, &applicant, ADDRESS);
    answer(&world, &form);
    applicant.save("owners", json!({ "people.p": null })).ok();
    assert!(is_clean(applicant.save("owners", json!({ "people.p.full_name": "Ilse Dornach" })).ok()));
    world.anonymous().get(&form).refused(410, "LINK_INVALID");

    // A link that nobody used costs the applicant nothing that they had typed.
    applicant.save("owners", json!({ "people.p.birth_date": "1975-05-05" })).ok();
    send(&world, &applicant, "mistyped@mail.example");
    assert_eq!(applicant.client.delete(LINK).ok()["answers"]["owners.people.p.birth_date"], "1975-05-05");
}

#[test]
fn a_new_try_after_a_rejection_starts_without_them() {
    let world = World::start();
    let (applicant, form) = invited(&world);
    answer(&world, &form);
    applicant.resubmit();
    world.step(&applicant.id, "reject").ok();
    let draft = applicant.client.post("/application", json!({})).created();
    assert_eq!(draft["answers"]["owners.people.p.full_name"], "Ilse Dornach");
    assert!(PRIVATE[..4].iter().all(|secret| !draft.to_string().contains(secret)), "{draft}");
}

#[test]
fn links_are_rationed_and_expire() {
    let world = World::start();
    let (applicant, mut form) = invited(&world);
    let body = json!({ "email": ADDRESS, "locale": "ar" });
    applicant.client.post("/application/people/nobody/link", body.clone()).refused(404, "NOT_FOUND");
    applicant.client.post(LINK, json!({ "email": "nowhere" })).invalid(&["email"]);
    Applicant::unverified(&world, "new@shop.example")
        .client
        .post(LINK, body.clone())
        .refused(403, "EMAIL_NOT_VERIFIED");
    applicant.client.post(LINK, body.clone()).ok();
    assert!(world.mail_to(ADDRESS)[1].subject.starts_with("يرجى تأكيد هويتك"));
    for _ in 0..3 {
        form = send(&world, &applicant, ADDRESS);
    }
    applicant.client.post(LINK, body).refused(429, "THROTTLED");

    for forged in [format!("{form}0"), format!("/owner-links/{}", applicant.id), "/owner-links/رابط".to_owned()] {
        world.anonymous().get(&forged).refused(410, "LINK_INVALID");
    }
    world.advance(14 * 24 * 3600 - 600);
    world.anonymous().get(&form).ok();
    world.advance(600);
    world.anonymous().get(&form).refused(410, "LINK_INVALID");
    assert_eq!(world.case(&applicant.id)["owner_links"]["p"]["status"], "expired");
}

#[test]
fn a_live_business_proposes_an_owner_who_answers_by_link_and_stays_unseen_afterwards() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.review_until(&applicant.id, "approved");
    applicant.client.post(LINK, json!({ "email": ADDRESS })).refused(409, "APPLICATION_LOCKED");
    applicant.client.post("/application/changes", json!({})).ok();
    let mut step = owners("p>h 100, h>t 30");
    step["people"] = json!({ "p": { "full_name": "Teodor Varnak" }, "a": { "ownership_percent": 45 } });
    applicant.save("owners", step).ok();
    let form = send(&world, &applicant, ADDRESS);
    let document = answer(&world, &form);
    world.anonymous().post(&form, json!({})).ok();
    applicant.client.get(&format!("/application/documents/{document}")).refused(403, "FORBIDDEN");
    assert_hidden(&applicant.resubmit().to_string());

    // What the proposal would block is shown before it is accepted.
    world.try_list("ofac", &[b"name,kind\nTeodor Varnak,person\n"], json!({ "kind": "sanctions" })).ok();
    let hits = world.hits(&applicant.id)["hits"].clone();
    assert_eq!(column(&hits, "name"), ["Teodor Varnak", "HHHH Holdings"]);
    world.step(&applicant.id, "kyc_review").refused(409, "HITS_UNRESOLVED");
    crate::screening::decide(&world.staff(), &applicant.id, &hits[0], "clear").ok();
    let accepted = world.step(&applicant.id, "kyc_review").ok();
    assert_eq!(accepted["answers"]["owners.people.p.birth_date"], "1961-05-03");
    assert_eq!(share(&applicant.read(), "p")["effective_percent"], 30.0);

    ask(&world, &applicant, "owners.people.p.id_document", "The scan does not show 1961-05-03.");
    assert_eq!(due(&applicant.read()), ["owners.people.p.details"]);
    let opened = world.anonymous().get(&send(&world, &applicant, ADDRESS)).ok();
    assert_eq!(column(&opened["requirements"]["errors"], "reason"), ["The scan does not show 1961-05-03."]);
    assert_hidden(&format!("{} {} {:?}", applicant.read(), applicant.client.get("/me").ok(), world.mail()));

    // Taking the questions back brings neither the verified answers nor the reviewer's words into sight.
    let withdrawn = applicant.client.delete(LINK).ok().to_string();
    assert!(PRIVATE[..4].iter().all(|secret| !withdrawn.contains(secret)), "{withdrawn}");
    applicant.client.get(&format!("/application/documents/{document}")).refused(403, "FORBIDDEN");
}
