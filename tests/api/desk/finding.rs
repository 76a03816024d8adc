use shared::domain::search::{MOST_TERMS, Phrase, Terms};

use crate::{organization::assert_table_sound, support::*, wizard::*};

#[test]
fn a_name_is_found_with_or_without_its_punctuation() {
    let finds = |name: &str, typed: &str| Phrase::new(typed).matches(&Terms::of_business([name], MOST_TERMS));
    for (name, typed) in [
        ("The B.R.T. Company", "BRT"),
        ("The B. R. T. Company", "brt company"),
        ("The B.R.T. Company", "b.r.t"),
        ("The BRT Company", "B.R.T. Company"),
        ("The Wal-Mart Shop", "walmart"),
        ("The Wal-Mart Shop", "mart"),
        ("Café O’Brien", "obrien"),
        ("Corner H&M Outlet", "hm outlet"),
    ] {
        assert!(finds(name, typed), "{typed} in {name}");
    }
    assert!(!finds("The B.R.T. Company", "BTR") && !finds("The B.R.T. Company", "brt shop"));
}

#[test]
fn a_case_is_found_by_its_trading_name_its_organization_and_its_merchants_and_shows_its_risk() {
    let mut world = World::start();
    let initials = world.signup(json!({ "company_name": "The B.R.T. Company" }));
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let (id, only) = (&applicant.id, [applicant.id.as_str()]);
    assert_eq!(world.found("q=BRT"), [initials.as_str()]);
    assert_eq!(world.found("q=bikes"), only);

    let act = |step: &str, body: Value| world.staff().post(&applicant.case(step), body).ok();
    let failed = act("/kyc_review", json!({ "verified": false }));
    assert_eq!([&failed["kyc_failed"], &failed["resubmitted"]], [true, false]);
    assert_eq!(failed["declared_volume"], json!({ "amount": 5_000_000, "currency": "USD" }));
    act("/request_info", json!({ "items": [{ "field": "business.dba", "reason": "Is this the name on the shop?" }] }));
    applicant.save("business", json!({ "dba": "Acme Wheels" })).ok();
    applicant.resubmit();
    let card = world.staff().get("/platform/signups?q=wheels").ok()[0].clone();
    assert_eq!([&card["kyc_failed"], &card["resubmitted"]], [false, true]);
    assert!(world.found("q=bikes").is_empty());

    world.step(id, "kyc_review").ok();
    let scored = act("/screening", json!({ "sanctions": "clear", "pep": "clear", "risk_score": 85 }));
    assert_eq!([&scored["risk_level"], &scored["risk_band"]], ["unrated", "high"]);
    assert_eq!(world.found("risk=high"), only);
    assert_eq!(world.found("risk=unrated"), [initials.as_str()]);
    assert_eq!(act("/risk", json!({ "risk_level": "low" }))["risk_band"], "high");

    let approved = world.step(id, "approve").ok();
    let organization = format!("/organizations/{}", text(&approved["tenant_id"]));
    applicant.client.patch(&organization, json!({ "name": { "vi": "Xe Đạp Xanh" } })).ok();
    assert_eq!(world.found("q=xanh"), only);
    for client in [world.staff(), applicant.client.clone()] {
        assert_eq!(column(&client.get("/organizations?q=dap").ok(), "id"), [approved["tenant_id"].clone()]);
        assert_eq!(client.get("/organizations?q=nothing").ok(), json!([]));
    }
    assert_eq!(world.owner(json!({})).client.get("/organizations?q=xanh").ok(), json!([]));
    assert_eq!(world.case(&text(&approved["merchant_id"]))["id"], *id);
    world.staff().get(&format!("/platform/signups/{}", new_id())).refused(404, "NOT_FOUND");

    world.restart(&["--set", "HighRiskScore=90"]);
    assert!(world.found("risk=high").is_empty());
    assert_eq!(world.found("risk=medium"), only);
    assert_table_sound(&world);
}

#[test]
fn the_longest_names_still_fit_the_transaction_that_founds_an_organization() {
    let world = World::start();
    let name = |letter: char| Vec::from_iter((10..50).map(|n| format!("{letter}{n}"))).join(" ");
    let id = world.approved(json!({ "company_name": name('a'), "contact_name": name('b') }));
    world.provision(&id).created();
    let mut order = crate::organization::administrative::order("long");
    order["organization"]["name"] = json!({ "en": name('c'), "vi": name('d') });
    order["owner"]["name"] = json!(name('e'));
    world.staff().keyed(&new_id()).post("/platform/organizations/onboard", order).created();
}
