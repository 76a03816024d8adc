use super::*;
use crate::wizard::{SAUDI_COMPANY, US_COMPANY, error_codes};

const ID: &str = "owners.people.a.id_document";
const ID_DATE: &str = "owners.people.a.id_expires_on";

fn day_in(world: &World, days: i64) -> String {
    (now(world) + Duration::days(days)).date_naive().to_string()
}

#[test]
fn an_expired_document_is_refused_and_a_coming_expiry_is_asked_about_by_itself() {
    let world = World::start();
    let last = day_in(&world, 100);
    let mut seller = Seller::approved(&world, &SAUDI_COMPANY, |owner| {
        let saved = owner.save("owners", json!({ "people.a.id_expires_on": "١٤٤٥/٠٩/٠١هـ" })).ok();
        assert_eq!(saved["answers"][ID_DATE], "2024-03-11");
        assert_eq!(error_codes(&saved), json!({ ID_DATE: "document_expired" }));
        owner.submit().invalid(&[ID_DATE]);
        owner.save("owners", json!({ "people.a.id_expires_on": last })).ok();
        owner.save("documents", json!({ "registration_expires_on": day_in(&world, 400) })).ok();
    });
    assert_eq!(column(&seller.upkeep()["planned"], "cause"), ["expiry", "expiry", "periodic_review"]);
    assert_eq!(seller.owner.read()["editable"], false);

    seller.wait(60);
    let read = seller.owner.read();
    assert_eq!(read["requirements"]["currently_due"], json!([ID, ID_DATE]));
    assert_eq!(read["requirements"]["current_deadline"], format!("{last}T20:59:59Z"), "midnight in Riyadh");
    assert_eq!(error_codes(&read)[ID], "renewal_due");
    let [mail] = &seller.news()[..] else { panic!("expected one mail") };
    assert!(mail.text.contains(&format!("{last} 23:59 (Asia/Riyadh)")) && mail.text.contains(&format!("field={ID}")));

    seller.wait(42);
    assert_eq!(seller.holds(), [PAST_DUE]);
    seller.upload(ID);
    seller.owner.submit().invalid(&[ID_DATE]);
    let renewed = json!({ "people.a.id_expires_on": day_in(&world, 900), "people.a.id_number": "1012345672" });
    seller.owner.save("owners", renewed).ok();
    seller.owner.submit().ok();
    let proposal = &seller.upkeep()["proposal"];
    assert_eq!(column(&proposal["changes"], "field"), [ID, ID_DATE, "owners.people.a.id_number"]);
    assert_eq!(column(&proposal["old_documents"], "file_name"), ["scan.pdf"]);
    assert!(Client::new("").get(&text(&proposal["new_documents"][0]["url"])).bytes.starts_with(PDF));
    assert!(!crate::organization::everything_kept(&world).contains("1012345672"));
    let shown = seller.step("reveal", json!({ "field": "owners.people.a.id_number" })).ok();
    assert_eq!(shown["value"], "1012345672");
    seller.step("kyc_review", json!({ "verified": true })).ok();
    assert_eq!(world.holds(&seller.organization), NONE);

    // The registration runs out with no timer run, and a request that staff withdraw does not come back.
    seller.wait(300);
    assert_eq!(seller.seen_by_host()["requirements"]["past_due"][0], "documents.registration");
    seller.step("withdraw_request", json!({})).ok();
    seller.news();
    assert_eq!(world.holds(&seller.organization), NONE);
    assert_eq!(column(&seller.upkeep()["planned"], "field"), [ID, "review.attested"]);
}

#[test]
fn a_closed_business_is_left_alone_and_has_time_to_renew_when_it_opens_again() {
    let world = World::start();
    let mut seller = Seller::approved(&world, &US_COMPANY, |owner| {
        owner.save("owners", json!({ "people.a.id_expires_on": day_in(&world, 100) })).ok();
    });
    let path = format!("/organizations/{}", seller.organization);
    seller.owner.client.post(&format!("{path}/archive"), json!({})).ok();
    seller.wait(200);
    assert_eq!(seller.subjects(), NONE);
    seller.owner.client.post(&format!("{path}/restore"), json!({})).ok();
    assert_eq!(seller.subjects(), ["We need something from you"]);
    assert_eq!(world.holds(&seller.organization), NONE);
    assert_eq!((time(&seller.upkeep()["requests"][0]["deadline"]) - now(&world)).num_days(), 29);
}
