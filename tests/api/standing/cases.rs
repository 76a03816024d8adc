use super::*;
use crate::{
    account::{act, has, id_of, me_has},
    organization::{
        administrative::{ONBOARD, order},
        assert_table_sound,
    },
    team::{accept, recruit},
};

/// Starts the case of a self-made organization, as its owner.
pub fn apply_for(business: &Business) -> Applicant {
    let draft = business.owner.post("/application", json!({ "organization_id": business.id })).created();
    let email = text(&business.owner.get("/me").ok()["email"]);
    Applicant { client: business.owner.clone(), email, id: text(&draft["id"]) }
}

#[test]
fn an_organization_that_staff_set_up_has_a_case_and_sells_once_that_is_approved() {
    let world = World::with_list();
    let made = world.staff().post(ONBOARD, order("client")).created();
    let (id, case) = (text(&made["organization"]["id"]), text(&made["organization"]["application_id"]));
    has(&world.case(&case), json!({ "origin": "staff", "status": "submitted", "tenant_id": id }));
    assert_eq!(world.holds(&id), ["not_reviewed"]);
    accept(&world, &world.anonymous(), "client@client.example").ok();
    let owner = world.login("client@client.example", PASSWORD);
    me_has(&owner, json!({ "role": "consumer", "isMerchant": false, "canUseApp": true }));

    world.settle();
    assert_eq!(world.step(&case, "approve").ok()["standing"]["capabilities"], json!({ "sell": true, "payouts": true }));
    assert_eq!(world.holds(&id), NONE);
    let user = text(&me_has(&owner, json!({ "role": "merchant", "isMerchant": true }))["id"]);
    assert_eq!(world.admin().get(&format!("/admin/users/{user}")).ok()["role"], "merchant");

    let listed = merged(order("listed"), json!({ "organization": { "name": LISTED_COMPANY } }));
    let case = text(&world.staff().post(ONBOARD, listed).created()["organization"]["application_id"]);
    world.settle();
    world.step(&case, "approve").refused(409, "HITS_UNRESOLVED");
    assert_table_sound(&world);
}

#[test]
fn a_self_made_organization_gives_nothing_until_its_own_case_is_approved() {
    let world = World::with_list();
    let business = Business::start(&world, "own");
    let consumer = json!({ "role": "consumer", "isMerchant": false, "canUseApp": true, "next_route": "/dashboard" });
    let step = || membership(&business.owner, &business.id)["holds"][0]["next_step"].clone();
    me_has(&business.owner, consumer.clone());
    assert!(
        !membership(&business.owner, &business.id)["permissions"].as_array().unwrap().contains(&json!("issue_refunds"))
    );
    act(&world, &id_of(&business.owner), "role", json!({ "role": "merchant" })).refused(409, "INVALID_TRANSITION");
    assert_eq!(step(), "apply");

    let applicant = apply_for(&business);
    assert_eq!(business.owner.post("/application", json!({ "organization_id": business.id })).ok()["id"], applicant.id);
    assert_eq!(step(), "complete_application");
    applicant.fill(&US_COMPANY);
    applicant.submit().ok();
    me_has(&business.owner, consumer);
    assert_eq!((step(), world.holds(&business.id)), (json!("wait"), vec!["not_reviewed".into()]));

    world.review_until(&applicant.id, "final_review");
    let depot = business.add(LISTED_COMPANY);
    world.settle();
    act(&world, &id_of(&business.owner), "approve", json!({})).refused(409, "HITS_UNRESOLVED");
    assert_eq!(world.hits(&applicant.id)["hits"][0]["merchant_id"], depot);
    world.decide_hits(&applicant.id, "clear");
    let approved = act(&world, &id_of(&business.owner), "approve", json!({})).ok();
    assert_eq!(
        (&approved["workspace"], &approved["user"]["role"]),
        (&json!({ "tenantId": business.id, "created": false }), &json!("merchant"))
    );
    assert_eq!((world.holds(&business.id), world.items("organization").len()), (vec![], 1));
    has(&business.merchant(&business.headquarter)["tax_identity"], json!({ "legal_name": "Acme Bicycles LLC" }));
    assert_table_sound(&world);
}

#[test]
fn a_headquarter_that_is_not_the_company_under_review_is_held_from_the_approval_on() {
    let world = World::start();
    let business = Business::of(&crate::organization::newcomer(&world), "own", json!({ "country": "US" }));
    business.save(&business.headquarter, json!({ "tax_identity": { "tax_code": "98-7654321" } })).ok();
    let applicant = apply_for(&business);
    applicant.fill(&US_COMPANY);
    applicant.submit().ok();
    world.review_until(&applicant.id, "approved");
    assert_eq!(world.holds(&business.id), ["identity_changed"]);
}

#[test]
fn a_draft_becomes_the_organizations_and_a_rejected_case_can_be_followed_by_another() {
    let world = World::start();
    let applicant = Applicant::register(&world);
    let business = Business::of(&applicant.client, "own", json!({}));
    assert_eq!(apply_for(&business).id, applicant.id);
    me_has(&business.owner, json!({ "role": "consumer", "canUseApp": true }));

    world.step(&applicant.id, "reject").ok();
    has(
        &membership(&business.owner, &business.id)["holds"][0],
        json!({ "reason": "The registration has lapsed.", "next_step": "apply" }),
    );
    assert_ne!(apply_for(&business).id, applicant.id);

    let other = Applicant::submitted(&world, &US_COMPANY);
    let spare = Business::of(&other.client, "spare", json!({}));
    other.client.post("/application", json!({ "organization_id": spare.id })).refused(409, "APPLICATION_EXISTS");
    other.client.post("/application", json!({ "organization_id": business.id })).refused(403, "FORBIDDEN");
    assert_table_sound(&world);
}

#[test]
fn owners_answer_for_the_case_managers_read_it_masked_and_staff_do_not_see_it() {
    let world = World::start();
    let business = Business::start(&world, "own");
    let applicant = apply_for(&business);
    applicant.fill(&US_COMPANY);
    let hire = |terms| recruit(&world, &business.owner, &business.path, terms).client;
    let (owner, manager) = (hire(json!({ "role": "owner" })), hire(json!({ "role": "manager" })));
    owner.patch("/application/steps/business", json!({ "dba": "Acme" })).ok();

    let read = manager.with("x-organization-id", &business.id).get("/application").ok();
    has(&read, json!({ "id": applicant.id, "editable": false, "can_submit": false }));
    has(&read["answers"], json!({ "business.dba": "Acme", "bank.account_number": "••••4321" }));
    let document = format!("/application/documents/{}", text(&read["documents"][0]["id"]));
    owner.get(&document).ok();
    manager.get(&document).refused(403, "FORBIDDEN");
    manager.patch("/application/steps/business", json!({ "dba": "Mine" })).refused(403, "FORBIDDEN");
    manager.post("/application/submit", json!({})).refused(403, "FORBIDDEN");
    manager.post("/application", json!({ "organization_id": business.id })).refused(403, "FORBIDDEN");
    let branch = business.add("Depot");
    for terms in [json!({ "role": "staff" }), json!({ "role": "manager", "merchant_ids": [branch] })] {
        hire(terms).get("/application").refused(404, "NOT_FOUND");
    }
}
