use super::*;
use crate::{
    account::{has, me_has},
    finix,
    organization::assert_table_sound,
    screening::decide,
};

#[test]
fn a_sanctions_hit_holds_payouts_then_everything_and_the_owner_learns_only_of_a_review() {
    let world = World::start();
    let live = world.live();
    assert_eq!(world.holds(&live.id), NONE);
    let version = live.owner.get(&live.path).ok()["version"].clone();

    world.load_list("ofac", &[&SDN.replace("QUILLON FREIGHT LTD", "ACME BICYCLES LLC"), ALT]);
    assert_eq!(world.holds(&live.id), ["screening_review"]);
    let seen = live.owner.get(&live.path).ok();
    has(&seen, json!({ "version": version, "capabilities": { "sell": true, "payouts": false } }));
    has(&seen["holds"][0], json!({ "code": "under_review", "blocks": ["payouts"], "next_step": "wait" }));
    me_has(&live.owner, json!({ "isMerchant": true, "canUseApp": true }));

    world.decide_hits(&live.case, "confirm");
    assert_eq!(world.holds(&live.id), ["sanctions_match"]);
    assert_eq!(world.alerts(), [live.case.as_str()]);
    let me = me_has(&live.owner, json!({ "isMerchant": false, "canUseApp": false }));
    assert_eq!(
        (codes(&me["memberships"][0]), &me["memberships"][0]["permissions"]),
        (vec!["under_review".into()], &json!([]))
    );
    let refusal = live.owner.get(&live.path).refused(403, "SUSPENDED");
    let told =
        format!("{me}{refusal}{}{:?}", live.owner.get("/application").ok()["requirements"], world.mail_to(&live.email));
    assert!(!told.contains("sanction") && !told.contains("screening"), "{told}");

    world.suspend(&live.case).ok();
    assert!(world.alerts().is_empty());
    world.step(&live.case, "reinstate").refused(409, "HITS_UNRESOLVED");
    world.decide_hits(&live.case, "clear");
    assert_eq!(world.holds(&live.id), ["suspended"]);
    world.step(&live.case, "reinstate").ok();
    assert_eq!(world.holds(&live.id), NONE);
    assert_table_sound(&world);
}

#[test]
fn a_match_holds_until_the_second_person_has_cleared_it_too() {
    let world = World::with(&["--set", "SecondPersonFor=clear_hit"]);
    let live = world.live();
    world.load_list("ofac", &[&SDN.replace("QUILLON FREIGHT LTD", "ACME BICYCLES LLC"), ALT]);
    world.decide_hits(&live.case, "confirm");
    let hit = world.hits(&live.case)["hits"][0].clone();
    decide(&world.staff(), &live.case, &hit, "clear").ok();
    assert!(world.holds(&live.id).contains(&"sanctions_match".to_owned()));
    decide(&world.admin(), &live.case, &hit, "clear").ok();
    assert_eq!(world.holds(&live.id), NONE);
}

#[test]
fn a_public_signup_is_not_paid_until_its_documents_are_verified_and_its_fees_set() {
    let world = World::start();
    let case = world.approved(json!({ "requested_modules": ["retail"], "contact_email": "fees@acme.example" }));
    let order = json!({ "signup_id": case, "modules": ["retail", "pay"] });
    let id = text(&world.staff().post("/platform/tenants/provision", order).created()["tenant"]["id"]);
    assert_eq!(world.holds(&id), ["documents_unverified", "fees_unassigned"]);
    assert_eq!(codes(&world.step(&case, "mdr_assign").ok()["standing"]), ["documents_unverified"]);
    world.step(&case, "mdr_assign").refused(409, "TERMINAL_STATE");

    let token = crate::team::accept(&world, &world.anonymous(), "fees@acme.example").ok()["access_token"].clone();
    let owner = world.anonymous().bearer(&text(&token));
    let next_step = || membership(&owner, &id)["holds"][0]["next_step"].clone();
    for (verified, after) in [(false, json!("send_documents")), (true, Value::Null)] {
        assert_eq!(next_step(), "send_documents");
        let key = upload(&owner.get("/setup/kyc/upload-url?type=cr").ok(), PDF);
        owner.post("/setup/kyc", json!({ "cr_doc_key": key })).ok();
        assert_eq!(next_step(), "wait");
        world.staff().post(&format!("/platform/signups/{case}/kyc_review"), json!({ "verified": verified })).ok();
        assert_eq!(next_step(), after);
    }
    assert_eq!(world.holds(&id), NONE);
}

#[test]
fn an_owners_pause_keeps_them_a_merchant_and_closing_does_not() {
    let world = World::start();
    let live = world.live();
    for (action, holds, is_merchant) in
        [("deactivate", &["paused"][..], true), ("archive", &["closed"], false), ("restore", &[], true)]
    {
        assert_eq!(codes(&live.owner.post(&live.at(action), json!({})).ok()), holds);
        assert_eq!(world.holds(&live.id), holds);
        me_has(&live.owner, json!({ "isMerchant": is_merchant, "role": "merchant" }));
        let may_refund =
            membership(&live.owner, &live.id)["permissions"].as_array().unwrap().contains(&json!("issue_refunds"));
        assert_eq!(may_refund, holds.is_empty());
    }
}

#[test]
fn neither_staff_nor_finix_lifts_the_others_stop() {
    let world = World::start();
    let seller = finix::buyer(&world, "deli@mail.example");
    let story = finix::Story::of(&seller.post(finix::ONBOARD, json!({})).created());
    let hear = |minute, is_processing| finix::send(&world, &story.merchant(minute, "APPROVED", is_processing));
    finix::send(&world, &story.form_completed());
    hear(1, true);
    world.settle();
    let me = seller.get("/me").ok();
    let (case, id) = (text(&me["application"]["id"]), text(&me["memberships"][0]["organization_id"]));

    hear(2, false);
    assert_eq!(world.holds(&id), ["provider_stopped"]);
    seller.get(&format!("/organizations/{id}")).ok();
    world.step(&case, "reinstate").refused(409, "INVALID_TRANSITION");
    world.suspend(&case).ok();
    assert_eq!(world.holds(&id), ["suspended", "provider_stopped"]);
    hear(3, true);
    assert_eq!(world.holds(&id), ["suspended"]);
    hear(4, false);
    world.settle();
    assert_eq!(world.step(&case, "reinstate").ok()["status"], "suspended");
    assert_eq!(world.holds(&id), ["provider_stopped"]);
    hear(5, true);
    assert_eq!((world.holds(&id), world.case(&case)["status"].clone()), (vec![], json!("approved")));
}
