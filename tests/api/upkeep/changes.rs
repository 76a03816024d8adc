use super::*;
use crate::{organization::assert_table_sound, standing::LISTED_PERSON};

const CHANGES: &str = "/application/changes";

#[test]
fn a_new_name_and_address_are_in_force_only_once_staff_accept_them_and_the_file_keeps_both() {
    let world = World::start();
    let live = world.live();
    let headquarter = live.at(&format!("merchants/{}", live.headquarter));
    let seller = Seller::of(&world, live);
    let owner = &seller.owner;
    let renamed = json!({ "legal_name": "Acme Cycles LLC", "address": { "line1": "2 Elm St" } });
    owner.save("business", renamed.clone()).refused(409, "APPLICATION_LOCKED");
    let opened = owner.client.post(CHANGES, json!({})).ok();
    assert_eq!(opened["requirements"]["currently_due"], json!(["review.attested"]));
    owner.attest();
    owner.submit().invalid(&["review.attested"]);
    for (step, locked) in
        [("bank", json!({ "account_number": "5511223344" })), ("business", json!({ "country": "CA" }))]
    {
        let refused = owner.save(step, locked).refused(409, "APPLICATION_LOCKED");
        assert!(text(&refused["message"]).contains("a request of its own"), "{refused}");
    }
    owner.save("business", json!({ "dba": "Discarded" })).ok();
    assert_eq!(owner.client.delete(CHANGES).ok()["answers"]["business.dba"], "Acme Bikes");

    let propose = || {
        owner.client.post(CHANGES, json!({})).ok();
        owner.save("business", renamed.clone()).ok();
        seller.upload("documents.registration");
        owner.resubmit();
    };
    propose();
    assert_eq!(world.case(&owner.id)["company_name"], "Acme Bicycles LLC");
    assert_eq!(seller.alerts(), ["proposal"]);
    let changes = seller.upkeep()["proposal"]["changes"].clone();
    assert_eq!(column(&changes, "before"), ["1 Main St", "Acme Bicycles LLC", "scan.pdf"]);
    assert_eq!(column(&changes, "after"), ["2 Elm St", "Acme Cycles LLC", "new.pdf"]);
    seller.step("kyc_review", json!({ "verified": false, "notes": "The register has the old name." })).ok();
    assert_eq!(owner.read()["answers"]["business.legal_name"], "Acme Bicycles LLC");
    propose();
    owner.client.delete(CHANGES).ok();
    assert_eq!(seller.alerts(), NONE);

    propose();
    let seen = seller.upkeep()["version"].as_u64().unwrap();
    seller.step("kyc_review", json!({ "verified": true, "version": seen - 1 })).refused(409, "VERSION_CONFLICT");
    let case = seller.step("kyc_review", json!({ "verified": true, "version": seen })).ok();
    assert_eq!((&case["company_name"], &case["status"]), (&json!("Acme Cycles LLC"), &json!("approved")));
    let merchant = owner.client.get(&headquarter).ok().to_string();
    assert!(merchant.contains("Acme Cycles LLC") && merchant.contains("2 Elm St"), "{merchant}");
    assert_eq!(world.holds(&seller.organization), NONE, "what staff accepted is no changed identity");
    assert_eq!(published(&world, "application.amended").len(), 1);
    assert_eq!(column(&seller.upkeep()["amendments"], "accepted"), [true, false]);

    let export = seller.step("export", json!({})).created();
    let archive = Client::new("").get(&text(&export["download_url"])).bytes;
    let mut contents = shared::domain::case_file::unpacking::unpack(&archive).unwrap();
    let kept = String::from_utf8(contents.remove(&format!("amendments/{seen}/proposal.json")).unwrap()).unwrap();
    assert!(kept.contains("Acme Bicycles LLC") && kept.contains("Acme Cycles LLC"), "{kept}");
    let decision = case["audit_log"].as_array().unwrap().iter().find(|it| it["action"] == "proposal_accepted").unwrap();
    assert_eq!(decision["data"]["sha256"], shared::crypto::sha256(&kept));
    assert_table_sound(&world);
}

#[test]
fn a_new_owner_is_screened_before_staff_can_accept_them() {
    let world = World::with_list();
    let mut seller = Seller::of(&world, world.live());
    seller.owner.client.post(CHANGES, json!({})).ok();
    let address = json!({ "line1": "3 Oak St", "city": "Agawam", "region": "MA", "postal_code": "01001" });
    let person = json!({ "full_name": LISTED_PERSON, "birth_date": "1961-05-03", "ownership_percent": 30,
                         "address": address, "id_number": "219-09-9999" });
    let saved = seller.owner.save("owners", json!({ "people": { "b": null, "c": person } })).ok();
    assert_eq!(saved["requirements"]["currently_due"], json!(["owners.people.c.id_document", "review.attested"]));
    seller.upload("owners.people.c.id_document");
    seller.owner.resubmit();

    assert_eq!(world.holds(&seller.organization), ["screening_review"]);
    let mail = format!("{:?}", seller.news()).to_lowercase();
    assert!(mail.contains("your payouts are on hold") && !mail.contains("sanction"), "{mail}");
    seller.step("kyc_review", json!({ "verified": true })).refused(409, "HITS_UNRESOLVED");
    world.decide_hits(&seller.owner.id, "clear");
    assert_eq!(seller.step("kyc_review", json!({ "verified": true })).ok()["people"], json!(["a", "c"]));
    assert_eq!(world.holds(&seller.organization), NONE, "the cleared hit is not raised again");
    assert_eq!(seller.subjects(), ["A hold has ended", "Your update is accepted"]);

    world.suspend(&seller.owner.id).ok();
    seller.owner.client.post(CHANGES, json!({})).refused(403, "SUSPENDED");
}
