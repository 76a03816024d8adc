use crate::support::*;

fn stage(owner: &Owner, kind: &str, bytes: &[u8]) -> String {
    upload(&owner.client.get(&format!("/setup/kyc/upload-url?type={kind}")).ok(), bytes)
}

fn send_cr(owner: &Owner, bytes: &[u8], name: &str) -> Reply {
    owner.client.post("/setup/kyc", json!({ "cr_doc_key": stage(owner, "cr", bytes), "cr_doc_name": name }))
}

fn progress(owner: &Owner) -> (Vec<Value>, Value) {
    let progress = owner.client.get("/me/setup-progress").ok();
    (column(&progress["steps"], "status"), progress)
}

fn download(world: &World, owner: &Owner) -> Reply {
    Client::new("").get(&text(&world.case(&owner.application_id)["kyc"]["cr_doc_url"]))
}

#[test]
fn progress_follows_the_data_and_the_tenant_goes_from_setup_to_active() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let (statuses, start) = progress(&owner);
    assert_eq!(column(&start["steps"], "key"), ["kyc", "company_profile", "first_branch", "coa_seed"]);
    assert_eq!(statuses, ["pending", "pending", "complete", "pending"]);
    assert_eq!(start["completion"], 0.25);
    world.step(&owner.application_id, "kyc_review").refused(409, "INVALID_TRANSITION");
    owner.client.post("/setup/complete", json!({})).refused(409, "INVALID_TRANSITION");

    let keys = json!({ "cr_doc_key": stage(&owner, "cr", PDF), "vat_doc_key": stage(&owner, "vat", PDF) });
    assert_eq!(owner.client.post("/setup/kyc", keys).ok()["status"], "submitted");
    assert_eq!(progress(&owner).0[0], "in_progress");
    assert_eq!(column(&world.staff().get("/platform/signups?awaits_kyc=true").ok(), "id"), [&*owner.application_id]);
    assert_eq!(world.step(&owner.application_id, "kyc_review").ok()["status"], "approved");
    owner.client.patch(&format!("/companies/{}", owner.organization_id), json!({ "name_en": "Acme Co." })).ok();
    owner.client.post("/accounting/coa/seed", json!({})).created();

    let (_, done) = progress(&owner);
    assert_eq!((&done["completion"], &done["tenant_status"]), (&json!(1.0), &json!("ready")));
    let marked = owner.client.post("/setup/complete", json!({})).ok();
    assert_eq!(marked["tenant_status"], "active");
    assert_eq!(owner.client.post("/setup/complete", json!({})).ok(), marked);
    assert_eq!(progress(&owner).1, marked);
    send_cr(&owner, PDF, "again.pdf").refused(409, "INVALID_TRANSITION");
    assert_eq!(world.mail_to(&owner.email).len(), 3);
}

#[test]
fn rejected_documents_are_explained_and_can_be_sent_again() {
    let world = World::start();
    let owner = world.owner(json!({}));
    send_cr(&owner, PDF, "cr.pdf").ok();
    let path = format!("/platform/signups/{}/kyc_review", owner.application_id);
    world.staff().post(&path, json!({ "verified": false, "notes": "The <b>scan</b> is cut off" })).ok();

    let state = owner.client.get("/setup/kyc").ok();
    assert_eq!([&state["status"], &state["reason"]], ["rejected", "The <b>scan</b> is cut off"]);
    let mail = world.mail_to(&owner.email).pop().unwrap();
    assert!(mail.text.contains("The <b>scan</b> is cut off") && !mail.html.contains("<b>scan"), "{mail:?}");
    assert_eq!(progress(&owner).0[0], "pending");
    assert_eq!(send_cr(&owner, PDF, "cr.pdf").ok()["status"], "submitted");
}

#[test]
fn a_file_is_judged_by_its_bytes_and_its_size() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let sized = |start: &[u8], length: usize| [start, &vec![0; length - start.len()]].concat();
    let reason = |bytes: &[u8]| send_cr(&owner, bytes, "cr.pdf").invalid(&["cr_doc_key"])["cr_doc_key"][0].clone();
    assert_eq!(reason(b""), "empty_file");
    assert_eq!(reason(b"<html><script>alert(1)</script>%PDF-1.4"), "unsupported_file");
    let large = send_cr(&owner, &sized(PDF, 20 * 1024 * 1024 + 1), "cr.pdf").refused(422, "VALIDATION");
    let early = owner.client.get("/setup/kyc/upload-url?type=cr&size=20971521").refused(422, "VALIDATION");
    assert!([large, early].iter().all(|error| text(&error["message"]).contains("20 MB")));
    assert_eq!(owner.client.get("/setup/kyc").ok()["status"], "not_submitted");

    send_cr(&owner, &sized(b"\xFF\xD8\xFF\xE0", 6_000_000), "photo.JPG").ok();
    send_cr(&owner, &sized(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", 64), "id.jpg").ok();
    assert_eq!(download(&world, &owner).header("content-type"), "image/heic");
}

#[test]
fn a_kept_file_downloads_under_its_name_and_cannot_be_swapped() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let ticket = owner.client.get("/setup/kyc/upload-url?type=cr").ok();
    owner.client.post("/setup/kyc", json!({ "cr_doc_key": upload(&ticket, PDF), "cr_doc_name": "سجل تجاري.pdf" })).ok();
    upload(&ticket, b"<html>swapped</html>");

    let file = download(&world, &owner);
    assert_eq!(file.bytes, PDF);
    let (kind, name) = file.header("content-disposition").split_once("filename*=UTF-8''").unwrap();
    assert!(kind.starts_with("attachment;"));
    assert_eq!(percent_encoding::percent_decode_str(name).decode_utf8().unwrap(), "سجل تجاري.pdf");
}

#[test]
fn only_ones_own_finished_upload_of_that_type_is_taken() {
    let world = World::start();
    let (owner, other) = (world.owner(json!({})), world.owner(json!({})));
    let unsent = text(&owner.client.get("/setup/kyc/upload-url?type=cr").ok()["key"]);
    let theirs = stage(&other, "cr", PDF);
    let climbing = format!("staging/{}/cr/../../../{theirs}", owner.organization_id);
    for key in [unsent, theirs, climbing, stage(&owner, "vat", PDF)] {
        owner.client.post("/setup/kyc", json!({ "cr_doc_key": key })).invalid(&["cr_doc_key"]);
    }
    owner.client.post("/setup/kyc", json!({ "cr_doc": "JVBERi0=" })).invalid(&["cr_doc_key"]);
    owner
        .client
        .post("/setup/kyc", json!({ "cr_doc_key": "a", "vat_doc_key": "b" }))
        .invalid(&["cr_doc_key", "vat_doc_key"]);
    owner.client.get("/setup/kyc/upload-url?type=passport").invalid(&["type"]);
}

#[test]
fn the_company_profile_is_patched_by_its_owner_alone() {
    let world = World::start();
    let (owner, other) = (world.owner(json!({})), world.owner(json!({})));
    let path = format!("/companies/{}", owner.organization_id);
    let profile = json!({
        "name_ar": "شركة أكمي للتجارة", "name_en": "Acme Trading Co.", "default_locale": "ar",
        "default_currency": "SAR", "fiscal_year_start": "01-01",
    });
    for path in [&path, &format!("/companies/{}", new_id()), "/companies/7"] {
        assert_eq!(
            other.client.patch(path, profile.clone()).refused(403, "FORBIDDEN")["message"],
            "You do not have access to this."
        );
    }
    let bad =
        json!({ "name_ar": "Acme", "default_locale": "fr", "default_currency": "USD", "fiscal_year_start": "13-01" });
    owner.client.patch(&path, bad).invalid(&["name_ar", "default_locale", "default_currency", "fiscal_year_start"]);
    owner.client.patch(&path, json!({})).invalid(&["body"]);
    assert_eq!(progress(&owner).0[1], "pending");

    let saved = owner.client.patch(&path, profile.clone()).ok();
    assert_eq!(merged(saved.clone(), profile), saved);
    owner.client.patch(&path, json!({ "default_locale": "en" })).ok();
    assert_eq!(owner.client.get(&path).ok(), merged(saved, json!({ "default_locale": "en" })));
}

#[test]
fn the_chart_of_accounts_is_seeded_once_and_can_be_read() {
    let world = World::start();
    let owner = world.owner(json!({}));
    owner.client.get("/accounting/coa").refused(404, "NOT_FOUND");
    owner.client.post("/accounting/coa/seed", json!({ "template": "mars" })).invalid(&["template"]);
    let chart = owner.client.send("POST", "/accounting/coa/seed", "").created();
    assert_eq!(chart["template"], "ksa_retail_v3");
    assert!(column(&chart["accounts"], "name_en").iter().any(|name| text(name).contains("VAT")));
    assert_eq!(owner.client.get("/accounting/coa").ok(), chart);
    owner.client.post("/accounting/coa/seed", json!({})).refused(409, "ALREADY_SEEDED");
}
