use shared::{
    crypto::sha256,
    domain::case_file::{
        archive::{Contents, MANIFEST, Manifest, Signer, TRAIL, pack},
        unpacking::unpack,
    },
};

use crate::{
    oversight::*,
    screening::{ALT, SDN, decide},
    support::*,
    wizard::{Applicant, US_COMPANY},
};

struct Export {
    contents: Contents,
    key: String,
}

fn export(world: &World, id: &str) -> Export {
    let export = world.staff().post(&format!("/platform/signups/{id}/export"), json!({})).created();
    let archive = Client::new("").get(&text(&export["download_url"])).bytes;
    assert_eq!(export["sha256"], sha256(&archive));
    Export { contents: unpack(&archive).unwrap(), key: text(&export["public_key"]) }
}

/// Whether `verify-case` passes the archive, and what it prints.
fn verify(archive: &[u8], flags: &[&str]) -> (bool, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, archive).unwrap();
    let output = program().arg("verify-case").arg(file.path()).args(flags).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

impl Export {
    fn path(&self, part: &str) -> String {
        self.contents.keys().find(|path| path.contains(part)).unwrap().clone()
    }

    fn text(&self, part: &str) -> String {
        String::from_utf8(self.contents[&self.path(part)].clone()).unwrap()
    }

    /// The archive with one file written over, or taken out.
    fn with(&self, path: &str, text: Option<String>) -> Contents {
        let mut contents = self.contents.clone();
        contents.remove(path);
        contents.extend(text.map(|text| (path.to_owned(), text.into_bytes())));
        contents
    }
}

/// An approved case with a cleared hit, an uploaded contract and fees.
fn approved(world: &World) -> String {
    world.load_list("ofac", &[SDN, ALT]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    decide(&world.staff(), &id, &world.hits(&id)["hits"][0], "clear").ok();
    world.step(&id, "screening").ok();
    let key = upload(&world.staff().get(&format!("/platform/signups/{id}/contract/upload-url")).ok(), PDF);
    world
        .staff()
        .post(&format!("/platform/signups/{id}/contract"), json!({ "signed_doc_key": key, "signed_at": "2026-04-27" }))
        .ok();
    world.step(&id, "mdr_assign").ok();
    id
}

#[test]
fn an_approval_records_the_hashes_of_what_it_rested_on() {
    let world = World::start();
    let id = approved(&world);
    let evidence = world.events(&id, "mdr_assign")[0]["data"]["evidence"].clone();
    assert_eq!(world.trust(&id)["approvals"][0]["evidence"], evidence);
    assert_eq!(evidence["documents"], json!({ "contract": sha256(PDF) }));
    assert_eq!(evidence["lists"], world.hits(&id)["lists"]);

    let export = export(&world, &id);
    for (part, holds) in
        [("answers", "1010123456"), ("screening", "cleared"), ("contract", &sha256(PDF)), ("fees", "mada_bps")]
    {
        let text = export.text(&format!("approvals/{}/{part}.json", evidence["version"]));
        assert!(text.contains(holds) && evidence["parts"][part] == sha256(&text), "{part}: {text}");
    }
    assert_eq!(world.events(&id, "case_exported").len(), 1);
}

#[test]
fn an_export_verifies_packed_or_unpacked_after_the_case_has_moved_on() {
    let world = World::start();
    let owner = proved_owner(&world, json!({}));
    sign(&world.staff(), &owner.application_id, "approve_bank_change", request_account(&owner, json!({}))).ok();
    let export = export(&world, &owner.application_id);
    assert!(export.text("current/answers").contains("••••7890") && !export.text("approvals/").contains("••••7890"));
    let archive = pack(export.contents.clone()).unwrap();
    assert!(!String::from_utf8_lossy(&archive).contains(&IBAN[4..]));
    let (passed, printed) = verify(&archive, &["--key", &export.key]);
    assert!(passed && printed.contains("is intact") && printed.contains("Approvals: 1"), "{printed}");

    let folder = tempfile::tempdir().unwrap();
    for (path, bytes) in &export.contents {
        std::fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(path), bytes).unwrap();
    }
    assert!(program().arg("verify-case").arg(folder.path()).output().unwrap().status.success());
    let (passed, printed) = verify(&archive[..archive.len() / 2], &[]);
    assert!(!passed && printed.contains("not a whole ZIP"), "{printed}");
}

#[test]
fn verifying_names_each_part_that_is_changed_missing_added_or_reordered() {
    let world = World::start();
    let export = export(&world, &approved(&world));
    let (trail, document, fees) = (export.text(TRAIL), export.path("documents/"), export.path("/fees.json"));
    let lines: Vec<&str> = trail.split_inclusive('\n').collect();
    let reordered = [&[lines[1], lines[0]], &lines[2..]].concat().concat();
    let cases = [
        (export.with(&document, Some("other".into())), format!("changed: {document}")),
        (export.with(&document, None), "missing: the document contract".into()),
        (export.with(&fees, Some(export.text(&fees).replace("80", "8"))), "changed: the fees that the approval".into()),
        (export.with("note.txt", Some(String::new())), "added: note.txt".into()),
        (
            export.with(TRAIL, Some(trail.replace("the passport", "nothing"))),
            "changed: audit event 4 (hit_cleared)".into(),
        ),
        (export.with(TRAIL, Some(trail.replace(lines[2], ""))), "missing: audit event 3".into()),
        (export.with(TRAIL, Some(lines[..5].concat())), format!("missing: audit events 6 to {}", lines.len())),
        (export.with(TRAIL, Some(reordered)), "reordered: audit event 2".into()),
        (export.with(TRAIL, None), format!("missing: {TRAIL}")),
        (export.with(MANIFEST, Some(export.text(MANIFEST) + " ")), "does not match its signature".into()),
        (export.with(MANIFEST, None), format!("missing: {MANIFEST}")),
    ];
    for (contents, named) in cases {
        let (passed, printed) = verify(&pack(contents).unwrap(), &[]);
        assert!(!passed && printed.contains(&named), "{named} is not in:\n{printed}");
    }
}

#[test]
fn an_archive_that_was_changed_and_signed_again_fails_against_the_deployments_key() {
    let world = World::start();
    let export = export(&world, &approved(&world));
    let (forger, mut manifest) =
        (Signer::from_secret("another"), serde_json::from_str::<Manifest>(&export.text(MANIFEST)).unwrap());
    manifest.public_key = forger.public_key();
    manifest.files.insert("current/hits.json".into(), sha256("[]"));
    let forged = forger.seal(&manifest, export.with("current/hits.json", Some("[]".into()))).unwrap().finish().unwrap();
    let (passed, printed) = verify(&forged, &["--key", &export.key]);
    assert!(!passed && printed.contains("signed by another key"), "{printed}");
}

#[test]
fn a_wizard_case_exports_with_every_document_and_no_secret() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.review_until(&applicant.id, "approved");
    let export = export(&world, &applicant.id);
    let documents = &world.trust(&applicant.id)["approvals"][0]["evidence"]["documents"];
    assert_eq!(documents.as_object().unwrap().len(), 4);
    for hash in documents.as_object().unwrap().values() {
        assert_eq!(*hash, sha256(&export.contents[&format!("documents/{}.pdf", text(hash))]));
    }
    let archive = pack(export.contents).unwrap();
    assert!(verify(&archive, &["--key", &export.key]).0);
    let whole = String::from_utf8_lossy(&archive);
    assert!(US_COMPANY.secrets.iter().all(|(_, secret)| !whole.contains(secret)) && !whole.contains("sealed."));
}

#[test]
fn an_export_that_is_sent_twice_with_one_key_is_one_export() {
    let world = World::start();
    let (id, staff) = (world.signup(json!({})), world.staff().keyed(&new_id()));
    let send = || staff.post(&format!("/platform/signups/{id}/export"), json!({}));
    assert_eq!(send().created(), send().ok());
    assert_eq!(world.events(&id, "case_exported").len(), 1);
}

#[test]
fn a_large_case_is_sent_in_parts_and_a_part_that_fails_leaves_no_export() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let answered = applicant.fill(&US_COMPANY);
    assert_eq!(answered["requirements"]["currently_due"], json!([]));
    let fields = ["documents.registration", "owners.people.a.id_document", "owners.people.b.id_document"];
    let scans = [1_u8, 2, 3].map(|fill| [PDF, &vec![fill; 8 << 20]].concat());
    for (field, scan) in fields.iter().zip(&scans) {
        applicant.attach(field, "scan.pdf", scan).ok();
    }
    applicant.resubmit();

    for operation in ["GetObject", "UploadPart"] {
        world.fault(json!({ "function": "case-export", "operation": operation, "skip": 2, "kind": "error" }));
        world.staff().post(&applicant.case("/export"), json!({})).refused(503, "UNAVAILABLE");
        world.heal();
    }
    assert!(world.events(&applicant.id, "case_exported").is_empty());

    let mut reply = Value::Null;
    let calls =
        world.calls("case-export", || reply = world.staff().post(&applicant.case("/export"), json!({})).created());
    assert!(calls.iter().filter(|call| call["operation"] == "UploadPart").count() >= 3);
    let archive = Client::new("").get(&text(&reply["download_url"])).bytes;
    assert_eq!(reply["sha256"], sha256(&archive));
    let contents = unpack(&archive).unwrap();
    assert!(scans.iter().all(|scan| contents[&format!("documents/{}.pdf", sha256(scan))] == *scan));
    let (passed, printed) = verify(&archive, &["--key", &text(&reply["public_key"])]);
    assert!(passed, "{printed}");
}

#[test]
fn the_case_file_holds_every_payout_account_that_was_given_asked_for_or_replaced() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let tenant = text(&world.review_until(&applicant.id, "approved")["tenant"]["id"]);
    for (number, action) in
        [("55501111", "approve"), ("55502222", "reject"), ("55503333", "approve"), ("55504444", "approve")]
    {
        let account = json!({ "account_holder": "Harbour", "routing_number": "021000021", "account_number": number });
        let asked = applicant.client.post(&format!("/organizations/{tenant}/bank-account"), account).expect(202);
        let request = json!({ "change_id": asked["change"]["id"] });
        sign(&world.staff(), &applicant.id, &format!("{action}_bank_change"), request).ok();
    }
    let export = export(&world, &applicant.id);
    let accounts: Value = serde_json::from_str(&export.text("payout_accounts")).unwrap();
    let numbers = |name: &str| -> Vec<String> {
        let events = column(&accounts["history"], "data");
        events.iter().filter_map(|data| Some(data[name]["number"].as_str()?.replace('•', ""))).collect()
    };
    assert_eq!(numbers("requested_account"), ["1111", "2222", "3333", "4444"]);
    assert_eq!(numbers("payout_account")[1..], ["1111", "3333", "4444"]);
    assert_eq!(numbers("replaced_account"), numbers("payout_account")[..3]);
    assert!(export.text(TRAIL).contains("••••1111") && !export.text(TRAIL).contains("55501111"));
}

#[test]
fn an_archive_that_programs_could_read_in_two_ways_fails() {
    let world = World::start();
    let export = export(&world, &world.signup(json!({})));
    let whole = pack(export.contents.clone()).unwrap();
    let places = |bytes: &[u8], part: &str| -> Vec<usize> {
        (0..bytes.len()).filter(|at| bytes[*at..].starts_with(part.as_bytes())).collect()
    };
    // The writer refuses a second file of one name, so it is packed under another and renamed.
    let twin = |name: &str, renamed: &[usize]| {
        let mut bytes = pack(export.with(name, Some("altered".into()))).unwrap();
        let found = places(&bytes, name);
        renamed.iter().for_each(|n| bytes[found[*n]..][..TRAIL.len()].copy_from_slice(TRAIL.as_bytes()));
        bytes
    };
    let (listing, end) = (places(&whole, "PK\x01\x02")[0], whole.len() - 22);
    let changed = |at: usize, to: &[u8]| [&whole[..at], to, &whole[at + to.len()..]].concat();
    let other = pack(Contents::from([(TRAIL.to_owned(), b"altered".to_vec())])).unwrap();
    let hidden = &other[..places(&other, "PK\x01\x02")[0]];
    let mut unlisted = [&whole[..listing], hidden, &whole[listing..]].concat();
    unlisted[end + hidden.len() + 16..][..4].copy_from_slice(&((listing + hidden.len()) as u32).to_le_bytes());

    let cases = [
        ("a twin before", twin("audit.json0", &[0, 1]), "a second file named audit.jsonl"),
        ("a twin after", twin("audit.jsonz", &[0, 1]), "a second file named audit.jsonl"),
        ("a twin in the directory alone", twin("audit.jsonz", &[1]), "does not agree"),
        ("a file that is not listed", unlisted, "a second file named audit.jsonl"),
        ("another name in the header", changed(30, b"x"), "does not agree"),
        ("another size in the directory", changed(listing + 24, &[1, 0]), "does not agree"),
        ("a link", changed(listing + 40, &[0xff, 0xa1]), "does not agree"),
        ("a shorter count", changed(end + 8, &[1, 0, 1, 0]), "besides its files"),
        ("an archive before", [&other[..], &whole].concat(), "besides its files"),
        ("an archive after", [&whole[..], &other].concat(), "besides its files"),
        (
            "an archive in the comment",
            [changed(end + 20, &[other.len() as u8]), other.clone()].concat(),
            "besides its files",
        ),
        (
            "a folder with a file's name",
            pack(export.with("audit.jsonl/", Some(String::new()))).unwrap(),
            "a second file",
        ),
        ("a folder with contents", pack(export.with("current/", Some("altered".into()))).unwrap(), "added: current/"),
        (
            "another spelling",
            pack(export.with("./AUDIT.jsonl", Some("altered".into()))).unwrap(),
            "added: ./AUDIT.jsonl",
        ),
    ];
    assert!(verify(&whole, &[]).0);
    for (case, bytes, named) in cases {
        let (passed, printed) = verify(&bytes, &["--key", &export.key]);
        assert!(!passed && printed.contains(named), "{case}: {printed}");
    }
}
