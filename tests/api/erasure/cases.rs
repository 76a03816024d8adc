use shared::domain::case_file::{
    archive::{TRAIL, pack},
    unpacking::unpack,
};

use super::*;
use crate::{finix, host::receiver::Receiver, screening::SDN, team::recruit};

fn exported(world: &World, case: &str) -> Vec<u8> {
    let export = world.staff().post(&format!("/platform/signups/{case}/export"), json!({})).created();
    Client::new("").get(&text(&export["download_url"])).bytes
}

/// Whether `verify-case` passes the archive, and what it prints.
fn verified(archive: &[u8]) -> (bool, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, archive).unwrap();
    let output = program().arg("verify-case").arg(file.path()).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

fn keyed(client: &Client) -> Client {
    client.keyed(&new_id())
}

fn second_owner_answers_by_link(world: &World, owner: &Applicant) {
    let (guest, address) = (world.anonymous(), "edda.varrowmere@mail.example");
    let person = json!({ "full_name": "Edda Varrowmere", "ownership_percent": 30 });
    owner.save("owners", json!({ "people.b": null, "people.p": person })).ok();
    keyed(&owner.client).post("/application/people/p/link", json!({ "email": address })).ok();
    let form = format!("/owner-links/{}", world.mailed_token(address, "/owner/"));
    let home = json!({ "line1": "9 Quenby Row", "city": "Agawam", "region": "MA", "postal_code": "01001" });
    let details = json!({ "birth_date": "1961-05-03", "id_number": "321-54-7733", "address": home, "consent": true });
    keyed(&guest).patch(&form, details).ok();
    let key =
        upload(&guest.post(&format!("{form}/uploads"), json!({ "field": "id_document" })).ok(), &marked_file("id"));
    guest
        .post(&format!("{form}/documents"), json!({ "field": "id_document", "key": key, "file_name": "Edda.pdf" }))
        .ok();
    keyed(&guest).post(&form, json!({})).ok();
}

/// One change of its answers is accepted. Another is left waiting, and so is a new bank account.
fn changes_while_live(world: &World, owner: &Applicant, path: &str) {
    let propose = |dba: &str| {
        keyed(&owner.client).post("/application/changes", json!({})).ok();
        owner.save("business", json!({ "dba": dba })).ok();
        owner.resubmit();
        world.settle();
    };
    propose("Quenby Jugs");
    world.staff().post(&owner.case("/kyc_review"), json!({ "verified": true, "notes": "Quenby's new sign." })).ok();
    propose("Quenby Tiles");
    let key = upload(&owner.client.get(&format!("{path}/bank-account/upload-url")).ok(), &marked_file("bank"));
    let account = json!({
        "account_holder": "Edda Varrowmere", "routing_number": "021000021", "account_number": "5511223344",
        "proof_key": key, "proof_name": "Varrowmere.pdf",
    });
    keyed(&owner.client).post(&format!("{path}/bank-account"), account).expect(202);
}

/// A business whose names have reached every place that they can. Gives its owner, and its organization's path.
fn business_with_a_past(world: &World) -> (Applicant, String) {
    let owner = Applicant::register(world);
    owner.fill(&MARKED);
    // Sent twice to one URL and attached twice, so that both objects have an older version.
    let ticket = owner.client.post("/application/uploads", json!({ "field": "bank.proof" })).ok();
    upload(&ticket, &marked_file("first"));
    let attached =
        json!({ "field": "bank.proof", "key": upload(&ticket, &marked_file("second")), "file_name": "Ysolde.pdf" });
    keyed(&owner.client).post("/application/documents", attached.clone()).ok();
    keyed(&owner.client).post("/application/documents", attached).ok();
    keyed(&owner.client).patch("/application/steps/business", json!({})).ok();
    second_owner_answers_by_link(world, &owner);
    owner.attest();
    keyed(&owner.client).post("/application/submit", json!({})).ok();
    world.settle();
    keyed(&world.staff()).post(&owner.case("/notes"), json!({ "text": "Rang Ysolde Varrowmere." })).created();
    keyed(&world.staff())
        .post(&owner.case("/kyc_review"), json!({ "verified": true, "notes": "Ysolde's id is good." }))
        .ok();
    let path = format!("/organizations/{}", text(&world.review_until(&owner.id, "approved")["tenant_id"]));

    let branch = json!({ "name": { "en": "Quenby Annex" }, "channels": [{ "name": { "en": "Ysolde's van" } }] });
    keyed(&owner.client).post(&format!("{path}/merchants"), branch).created();
    let key = upload(&owner.client.get(&format!("{path}/upload-url")).ok(), &marked_file("lease"));
    let profile = json!({ "description": "Run by Ysolde.", "attachments": [{ "key": key, "name": "Varrowmere.pdf" }] });
    keyed(&owner.client).patch(&path, profile).ok();
    let invite = json!({ "email": "varrowmere@team.example", "role": "manager" });
    keyed(&owner.client).post(&format!("{path}/invites"), invite).created();
    recruit(world, &owner.client, &path, json!({ "role": "staff" }));
    changes_while_live(world, &owner, &path);
    exported(world, &owner.id);
    world.staff().get("/platform/exports/signups").ok();
    (owner, path)
}

#[test]
fn a_closed_business_is_kept_for_its_period_and_then_leaves_no_name_in_the_table_or_the_bucket() {
    let (world, receiver) = (World::start(), Receiver::start());
    world.admin().post("/admin/webhooks", json!({ "url": receiver.url, "topics": ["organization"] })).created();
    let (owner, path) = business_with_a_past(&world);
    let (case, other) = (&owner.id, world.signup(json!({})));
    let places = world.traces_of(&MARKS).join(" ");
    for place in
        "card search_term note replay audit_entry approval merchant catalog attachment invite webhook_delivery \
                  feed_event amendment bank_change organization_slug documents/ staging/ exports/queue/ .zip .versions/documents .versions/staging"
            .split_whitespace()
    {
        assert!(places.contains(place), "the names never reached {place}: {places}");
    }

    world.erase(case).refused(409, "BUSINESS_LIVE");
    owner.client.post(&format!("{path}/archive"), json!({})).ok();
    let until = text(&world.retention(case)["kept_until"])[..10].to_owned();
    assert!(text(&world.erase(case).refused(409, "RECORDS_KEPT")["message"]).contains(&until));
    world.let_pass(4 * YEAR);
    world.erase(case).refused(409, "RECORDS_KEPT");
    assert!(world.due_cases().is_empty());

    world.let_pass(YEAR);
    assert_eq!(world.due_cases(), [json!(case)]);
    has(
        &world.retention(case),
        json!({ "state": "ended", "years": 5, "can_erase": true, "erases_organization": true }),
    );
    world.legal_hold(case, true).ok();
    world.erase(case).refused(409, "LEGAL_HOLD");
    assert!(world.due_cases().is_empty());
    world.legal_hold(case, false).ok();
    world.let_pass(1);
    assert_eq!(world.due_cases(), [json!(case)]);

    let hashes = |world: &World| {
        let of_case = |entry: &Value| entry["subject"] == format!("application:{case}");
        column(&world.items("audit_entry").into_iter().filter(of_case).collect(), "hash")
    };
    let before = hashes(&world);
    world.admin().post(&owner.case("/erase"), json!({})).invalid(&["reason"]);
    world
        .admin()
        .post(&owner.case("/erase"), json!({ "reason": "Due.", "version": 1 }))
        .refused(409, "VERSION_CONFLICT");
    has(&world.erase(case).ok(), json!({ "id": case, "status": "erased" }));
    world.assert_no_trace_of(&MARKS);
    assert!(world.items("sighting").iter().all(|seen| seen["application"] == other.as_str()));
    let own = world.table().into_iter().filter(|item| item["pk"] == format!("APPLICATION#{case}"));
    assert_eq!(column(&own.collect(), "sk"), ["APPLICATION", "CHANGE", "TIMER#erasure"]);
    assert_eq!(hashes(&world)[..before.len()], before);
    assert_eq!(published(&world, "application.erased").len(), 1);
    assert!(world.due_cases().is_empty());
    assert_table_sound(&world);

    let timeline = world.staff().get(&owner.case("/timeline")).ok();
    has(
        &timeline[0],
        json!({ "action": "erased", "data": { "reason": "Asked for in writing.", "previous_status": "approved" } }),
    );
    has(&timeline[1], json!({ "actor_name": null, "data": { "erased_by": before.len() + 1 } }));
    has(&world.case(case), json!({ "status": "erased", "actions": [], "documents": [], "notes": [] }));
    assert_eq!(column(&world.staff().get("/platform/signups?status=all").ok(), "id"), [json!(other)]);
    let me = world.login(&owner.email, PASSWORD).get("/me").ok();
    has(&me, json!({ "role": "consumer", "application": null, "memberships": [] }));

    // It takes nothing new, and does not come back to life.
    world.staff().post(&owner.case("/notes"), json!({ "text": "Ysolde rang." })).refused(409, "ERASED");
    world.legal_hold(case, true).refused(409, "ERASED");
    assert_eq!(world.step(case, "reject").status, 409);
    world.login(&owner.email, PASSWORD).post(&format!("{path}/restore"), json!({})).refused(403, "FORBIDDEN");
    world.erase(case).ok();

    let archive = exported(&world, case);
    let (is_intact, said) = verified(&archive);
    assert!(is_intact && said.contains("It was erased"), "{said}");
    let mut contents = unpack(&archive).unwrap();
    let trail = String::from_utf8(contents[TRAIL].clone()).unwrap();
    let by = |sequence: usize| format!("\"erased_by\":{sequence}");
    contents.insert(TRAIL.to_owned(), trail.replacen(&by(before.len() + 1), &by(2), 1).into_bytes());
    assert!(verified(&pack(contents).unwrap()).1.contains("changed: audit event 1 "));
}

#[test]
fn a_rejected_case_falls_due_by_its_country_and_is_erased_where_that_is_set() {
    let world = World::with(&["--set", "WhenRetentionEnds=erase", "--set", "RetentionYears=vn=2"]);
    let rejected = |form: Value| {
        let case = world.signup(form);
        world.erase(&case).refused(409, "RECORDS_KEPT");
        world.step(&case, "reject").ok();
        case
    };
    let saudi = rejected(json!({ "contact_name": "Ysolde Varrowmere", "contact_email": "quenby@acme.example" }));
    let vietnamese = json!({
        "country": "VN", "legal_name_ar": null, "cr_number": "0100109106", "vat_number": null, "contact_phone": "+84912345678",
    });
    let (short, held) = (rejected(vietnamese.clone()), rejected(vietnamese));
    world.legal_hold(&held, true).ok();
    let statuses = || [&saudi, &short, &held].map(|case| text(&world.case(case)["status"]));
    assert_eq!([&saudi, &short].map(|case| world.retention(case)["years"].clone()), [10, 2]);

    world.let_pass(2 * YEAR);
    assert_eq!(statuses(), ["rejected", "erased", "rejected"]);
    world.legal_hold(&held, false).ok();
    world.let_pass(7 * YEAR);
    assert_eq!(statuses(), ["rejected", "erased", "erased"]);
    world.let_pass(YEAR);
    assert_eq!(statuses(), ["erased"; 3]);
    world.assert_no_trace_of(&MARKS);
    assert_table_sound(&world);
}

#[test]
fn a_confirmed_match_is_kept_ten_years_and_a_restored_business_is_no_longer_due() {
    let world = World::start();
    let live = world.live();
    live.owner.post(&live.at("archive"), json!({})).ok();
    world.load_list("ofac", &[SDN]);
    let matched = world.signup(json!({
        "country": "US", "legal_name_ar": null, "cr_number": "12-3456789", "vat_number": null,
        "contact_phone": "+12025550100", "contact_name": "Teodor Varnak",
    }));
    world.settle();
    world.decide_hits(&matched, "confirm");
    world.step(&matched, "reject").ok();
    assert_eq!(world.retention(&matched)["years"], 10);

    world.let_pass(5 * YEAR);
    assert_eq!(world.due_cases(), [json!(live.case)]);
    world.login(&live.email, PASSWORD).post(&live.at("restore"), json!({})).ok();
    world.erase(&live.case).refused(409, "BUSINESS_LIVE");
    world.let_pass(1);
    assert!(world.due_cases().is_empty());
}

#[test]
fn an_erasure_outlasts_an_outage_and_a_late_upload() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    applicant.fill(&MARKED);
    applicant.attach("bank.proof", "scan.pdf", &marked_file("proof")).ok();
    let late = applicant.client.post("/application/uploads", json!({ "field": "bank.proof" })).ok();
    world.fault(json!({ "function": "eraser", "service": "s3", "operation": "DeleteObject", "kind": "error" }));
    world.erase(&applicant.id).ok();
    assert!(!world.traces_of(&MARKS).is_empty());
    applicant.client.get("/application").refused(404, "NOT_FOUND");
    world.heal();
    world.redeliver();
    world.assert_no_trace_of(&MARKS);

    upload(&late, &marked_file("late"));
    world.let_pass(3600);
    world.assert_no_trace_of(&MARKS);
    assert!(world.items("timer").is_empty());
    let again = world.login(&applicant.email, PASSWORD).post("/application", json!({})).created();
    assert_ne!(again["id"], applicant.id.as_str());
    assert_table_sound(&world);
}

#[test]
fn a_finix_seller_and_an_owner_who_never_came_are_erased_with_their_cases() {
    let world = World::with(&["--set", "RetentionYears=US=1,SA=1"]);
    let seller = finix::buyer(&world, "seller@shop.example");
    let form = seller.post(finix::ONBOARD, json!({})).created();
    finix::fill(&world, &form);
    finix::decide(&world, &form, "reject");
    let sellers = text(&seller.get("/me").ok()["application"]["id"]);
    let names =
        json!({ "company_name": "Quenby", "contact_name": "Ysolde", "contact_email": "varrowmere@acme.example" });
    let signup = world.approved(names);
    world.close_business(&signup).refused(409, "INVALID_TRANSITION");
    world.provision(&signup).created();
    world.erase(&signup).refused(409, "BUSINESS_LIVE");
    world.close_business(&signup).ok();

    world.let_pass(YEAR);
    world.erase(&sellers).ok();
    world.erase(&signup).ok();
    world.assert_no_trace_of(&MARKS);
    finix::decide(&world, &form, "approve");
    assert!(world.items("finix_seller").is_empty() && world.case(&sellers)["status"] == "erased");
    assert_table_sound(&world);
}
