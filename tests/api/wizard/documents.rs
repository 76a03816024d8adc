use super::*;
use crate::support::*;

const HEIC: &[u8] = b"\0\0\0\x18ftypheic\0\0\0\0mif1heic";
const JPEG: &[u8] = b"\xFF\xD8\xFF\xE0\0\x10JFIF\0";
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";
const WEBP: &[u8] = b"RIFF\x24\0\0\0WEBPVP8 ";

fn download(applicant: &Applicant, document: &Value) -> Reply {
    let link = applicant.client.get(&format!("/application/documents/{}", text(&document["id"]))).ok();
    Client::new("").get(&text(&link["url"]))
}

#[test]
fn a_file_is_judged_by_its_bytes_and_replaces_the_one_before() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let photo = [JPEG, &vec![0; 6 << 20]].concat();
    for (bytes, content_type) in [
        (HEIC, "image/heic"),
        (&photo, "image/jpeg"),
        (PNG, "image/png"),
        (WEBP, "image/webp"),
        (PDF, "application/pdf"),
    ] {
        let documents = &applicant.attach("bank.proof", "id.jpg", bytes).ok()["documents"];
        assert_eq!(column(documents, "content_type"), [content_type]);
        assert!(download(&applicant, &documents[0]).bytes == bytes);
    }
    assert_eq!(applicant.save("bank", json!({ "proof": null })).ok()["documents"], json!([]));
}

#[test]
fn an_empty_disguised_or_oversized_file_is_refused_and_the_good_one_stays() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let before = applicant.attach("bank.proof", "cheque.pdf", PDF).ok();
    assert_eq!(applicant.attach("bank.proof", "a.pdf", b"").invalid(&["key"])["key"], json!(["empty_file"]));
    assert_eq!(
        applicant.attach("bank.proof", "a.pdf", b"<html>").invalid(&["key"])["key"],
        json!(["unsupported_file"])
    );
    let ticket = |body| applicant.client.post("/application/uploads", body);
    ticket(json!({ "field": "bank.proof", "size": 21 << 20 })).invalid(&["size"]);
    ticket(json!({ "field": "bank.iban" })).invalid(&["field"]);
    ticket(json!({ "field": "documents.unasked" })).invalid(&["field"]);
    applicant.save("bank", json!({ "proof": "documents/other" })).invalid(&["bank.proof"]);
    assert_eq!(applicant.read(), before);
}

#[test]
fn a_file_downloads_under_its_own_name_for_applicant_and_staff_and_both_are_audited() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let saved = applicant.attach("documents.registration", "سجل تجاري.pdf", PDF).ok();
    let for_staff = Client::new("").get(&text(&world.case(&applicant.id)["documents"][0]["url"]));
    for reply in [for_staff, download(&applicant, &saved["documents"][0])] {
        let disposition = percent_encoding::percent_decode_str(reply.header("content-disposition")).decode_utf8_lossy();
        assert!(disposition.starts_with("attachment") && disposition.ends_with("سجل تجاري.pdf"), "{disposition}");
    }
    assert_eq!(column(&world.case(&applicant.id)["access_log"], "action"), ["documents_opened"; 2]);
}

#[test]
fn putting_other_bytes_to_the_upload_url_afterwards_changes_nothing() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let ticket = applicant.client.post("/application/uploads", json!({ "field": "bank.proof" })).ok();
    let body = json!({ "field": "bank.proof", "key": upload(&ticket, PDF) });
    let saved = applicant.client.post("/application/documents", body).ok();
    upload(&ticket, b"<html>");
    assert!(download(&applicant, &saved["documents"][0]).bytes == PDF);
}

#[test]
fn the_case_that_answers_an_assignment_has_links_that_open() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let case = world.staff().post(&applicant.case("/assign"), json!({})).ok();
    assert!(Client::new("").get(&text(&case["documents"][0]["url"])).bytes.starts_with(PDF));
}
