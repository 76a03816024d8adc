//! What an applicant has typed is not asked for again, and mail speaks their language.

use super::*;
use crate::{account::has, organization::Business as Shop, support::*};

#[test]
fn approval_hands_the_answers_to_the_organization_and_its_headquarter() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let early = Shop::of(&crate::organization::newcomer(&world), "own", json!({ "country": "US" }));
    early.save(&early.headquarter, json!({ "city": "Boston" })).ok();
    let id = text(&early.owner.post("/application", json!({ "organization_id": early.id })).created()["id"]);
    let founder = Applicant { client: early.owner.clone(), email: String::new(), id };

    for (applicant, city) in [(&applicant, "Agawam"), (&founder, "Boston")] {
        applicant.fill(&US_COMPANY);
        applicant.submit().ok();
        world.review_until(&applicant.id, "approved");
        let path = format!("/organizations/{}", text(&applicant.read()["organization_id"]));
        let described = json!({ "website": "https://shop.example/", "description": "Things that people like." });
        has(&applicant.client.get(&path).ok(), described);
        let id = text(&applicant.client.get(&format!("{path}/merchants")).ok()[0]["id"]);
        let headquarter = applicant.client.get(&format!("{path}/merchants/{id}")).ok();
        has(&headquarter, json!({ "address": "1 Main St, Agawam, MA, 01001", "city": city, "phone": "+12025550100" }));
        let account = json!({ "holder": US_COMPANY.name, "bank_code": "012345672", "account_number": "••••4321" });
        has(&headquarter["finance_accounts"][0], account);
    }
    assert!(!json!(world.table()).to_string().contains("000987654321"));
}

#[test]
fn mail_includes_the_reader_s_own_language_and_names_a_field_as_the_page_does() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &SAUDI_COMPANY);
    world.settle();
    applicant.client.put("/me/locale", json!({ "locale": "fr" })).invalid(&["locale"]);
    applicant.client.put("/me/locale", json!({ "locale": "vi" })).ok();
    let fields = ["bank.proof", "business.registration_number", "owners.people.a.address.city"];
    let items = fields.map(|field| json!({ "field": field, "reason": "Check it." }));
    world.staff().post(&applicant.case("/request_info"), json!({ "items": items })).ok();
    let mail = world.mail_to(&applicant.email).pop().unwrap().text;
    let names = ["Séc đã hủy hoặc xác nhận", "رقم السجل التجاري:", "- Voided check or bank letter:", "- تستاري: City:"];
    let places = names.map(|name| mail.find(name).unwrap_or_else(|| panic!("{name} in {mail}")));
    assert!(places.is_sorted(), "{mail}");

    world.signup(json!({ "contact_email": "lan@shop.example", "locale": "vi" }));
    assert!(world.mail_to("lan@shop.example")[0].html.contains(r#"lang="vi""#));
}
