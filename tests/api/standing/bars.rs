use super::{cases::apply_for, *};
use crate::{
    account::{act, id_of, me_has, new_user, prove_mailbox},
    buyer::complete_profile,
    finix,
    organization::{
        administrative::{ONBOARD, order},
        try_onboard,
    },
    oversight::{IBAN, sign},
    team::recruit,
};

#[test]
fn the_owner_of_a_suspended_business_gets_no_other_by_any_way_in() {
    let world = World::start();
    let live = world.live();
    let partner = recruit(&world, &live.owner, &live.path, json!({ "role": "owner" }));
    complete_profile(&partner.client);
    let spare = Business::of(&partner.client, "spare", json!({}));
    let draft = apply_for(&spare);
    draft.fill(&US_COMPANY);
    let unused = Business::of(&live.owner, "unused", json!({}));
    let friend = Business::start(&world, "friend");
    friend.owner.post(&friend.at("invites"), json!({ "email": live.email, "role": "owner" })).created();
    world.suspend(&live.case).ok();

    me_has(&partner.client, json!({ "code": "SUSPENDED", "canUseApp": false, "isMerchant": false }));
    try_onboard(&partner.client, "third", json!({})).refused(403, "SUSPENDED");
    partner.client.post(finix::ONBOARD, json!({})).refused(403, "SUSPENDED");
    draft.submit().refused(403, "SUSPENDED");
    live.owner.post("/application", json!({ "organization_id": unused.id })).refused(403, "SUSPENDED");
    crate::team::accept(&world, &live.owner, &live.email).refused(403, "SUSPENDED");
    let by_staff = merged(order("client"), json!({ "owner": { "email": live.email } }));
    world.staff().post(ONBOARD, by_staff).refused(409, "OWNER_BARRED");
    let signup = world.signup(json!({ "contact_email": live.email, "requested_modules": ["retail"] }));
    world.review_until(&signup, "final_review");
    world.step(&signup, "approve").refused(409, "OWNER_BARRED");

    world.step(&live.case, "reinstate").ok();
    draft.submit().ok();
    world.review_until(&draft.id, "final_review");
    world.suspend(&live.case).ok();
    world.step(&draft.id, "approve").refused(409, "OWNER_BARRED");
}

#[test]
fn finix_is_no_way_round_a_rejection_before_or_after_its_form_was_opened() {
    let world = World::start();
    let reject = |email: &str| world.step(&world.signup(json!({ "contact_email": email })), "reject").ok();
    reject("before@mail.example");
    finix::buyer(&world, "before@mail.example").post(finix::ONBOARD, json!({})).refused(409, "APPLICATION_EXISTS");

    let seller = finix::buyer(&world, "after@mail.example");
    let story = finix::Story::of(&seller.post(finix::ONBOARD, json!({})).created());
    reject("after@mail.example");
    finix::send(&world, &story.form_completed());
    finix::send(&world, &story.merchant(1, "APPROVED", true));
    world.settle();
    let me = me_has(&seller, json!({ "isMerchant": false }));
    let id = text(&me["memberships"][0]["organization_id"]);
    assert_eq!(world.holds(&id), ["suspended"]);
    world.step(&text(&me["application"]["id"]), "reinstate").ok();
    assert_eq!(world.holds(&id), NONE);
}

#[test]
fn a_confirmed_hit_stops_provisioning_and_the_approved_signup_can_still_be_rejected() {
    let world = World::start();
    let case = world.approved(json!({ "company_name": LISTED_COMPANY }));
    world.load_list("ofac", &[SDN, ALT]);
    world.decide_hits(&case, "confirm");
    world.provision(&case).refused(409, "HITS_UNRESOLVED");
    assert_eq!(world.alerts(), [case.as_str()]);
    assert_eq!(world.step(&case, "reject").ok()["status"], "rejected");
    assert!(world.alerts().is_empty() && world.items("organization").is_empty());
}

#[test]
fn a_confirmed_hit_stops_the_workspace_of_someone_who_was_given_the_role() {
    let world = World::with_list();
    let user = new_user(&world, "listed@mail.example", json!({ "name": LISTED_PERSON }));
    act(&world, &id_of(&user), "role", json!({ "role": "merchant" })).ok();
    let case = text(&user.get("/me").ok()["application"]["id"]);
    world.decide_hits(&case, "confirm");
    let refusal = user.post("/client/bootstrap-merchant-workspace", json!({}));
    assert!(!format!("{refusal:?}").contains("creening"), "the applicant does not learn of the match");
    refusal.refused(409, "INVALID_TRANSITION");
    world.step(&case, "reject").ok();
    me_has(&user, json!({ "role": "merchant_pending", "code": "REJECTED" }));
}

#[test]
fn finixs_approval_of_a_confirmed_match_gives_a_business_that_cannot_sell() {
    let world = World::start();
    world.load_list("ofac", &[&SDN.replace("QUILLON FREIGHT LTD", "DOCK DELI"), ALT]);
    let seller = finix::buyer(&world, "deli@mail.example");
    let story = finix::Story::of(&seller.post(finix::ONBOARD, json!({})).created());
    finix::send(&world, &story.form_completed());
    finix::send(&world, &story.merchant(1, "PROVISIONING", false));
    world.decide_hits(&text(&seller.get("/me").ok()["application"]["id"]), "confirm");
    finix::send(&world, &story.merchant(2, "APPROVED", true));
    world.settle();
    let me = me_has(&seller, json!({ "isMerchant": false }));
    assert_eq!(world.holds(&text(&me["memberships"][0]["organization_id"])), ["sanctions_match"]);
    assert!(world.mail_to("deli@mail.example").iter().all(|mail| !mail.subject.contains("approved")));
}

#[test]
fn finix_is_no_way_round_a_stopped_signup_that_an_older_account_has_not_taken_up() {
    let world = World::with_list();
    let [suspended, listed] = ["a@mail.example", "b@mail.example"].map(|email| finix::buyer(&world, email));
    let case = world.signup(json!({ "contact_email": "a@mail.example" }));
    world.settle();
    world.review_until(&case, "approved");
    world.provision(&case).created();
    world.suspend(&case).ok();
    suspended.post(finix::ONBOARD, json!({})).refused(409, "APPLICATION_EXISTS");

    let case = world.signup(json!({ "contact_email": "b@mail.example", "company_name": LISTED_COMPANY }));
    world.decide_hits(&case, "confirm");
    listed.post(finix::ONBOARD, json!({})).refused(409, "APPLICATION_EXISTS");
    world.decide_hits(&case, "clear");
    listed.post(finix::ONBOARD, json!({})).created();
}

#[test]
fn whoever_saw_the_founders_invite_cannot_approve_a_payout_account_through_a_second_owner() {
    let world = World::start();
    let founder = world.owner(json!({}));
    let path = format!("/organizations/{}", founder.organization_id);
    let partner = recruit(&world, &founder.client, &path, json!({ "role": "owner" })).client;
    let approve = |staff: Client| {
        let account = json!({ "account_holder": "Partner", "iban": IBAN });
        let asked = partner.post(&format!("{path}/bank-account"), account).expect(202);
        sign(&staff, &founder.application_id, "approve_bank_change", json!({ "change_id": asked["change"]["id"] }))
    };
    approve(world.staff()).refused(403, "SECOND_PERSON_REQUIRED");
    approve(world.admin()).ok();
    prove_mailbox(&world, &founder.email);
    approve(world.staff()).ok();
}
