use super::*;
use crate::{
    account::{id_of, new_user},
    screening::decide,
    user::{enrol, with_platform_token},
    wizard::{Applicant, US_COMPANY},
};

fn screen(world: &World, id: &str, changes: Value) -> Reply {
    let body = json!({ "sanctions": "clear", "pep": "clear", "risk_score": 10, "reason": "Another person." });
    world.staff().post(&format!("/platform/signups/{id}/screening"), merged(body, changes))
}

#[test]
fn without_the_setting_one_person_approves_high_risk() {
    let world = World::start();
    assert_eq!(world.step(&high_risk(&world), "mdr_assign").ok()["status"], "approved");
}

#[test]
fn approving_high_risk_needs_a_colleagues_endorsement() {
    let world = World::with(&["--set", "SecondPersonFor=clear_hit, approve_high_risk"]);
    world.approved(json!({}));
    let id = high_risk(&world);
    assert_eq!(world.trust(&id)["endorsements_due"], json!(["approve_high_risk"]));
    world.step(&id, "mdr_assign").refused(403, "SECOND_PERSON_REQUIRED");
    sign(&world.staff(), &id, "endorse_approval", json!({})).ok();
    world.step(&id, "mdr_assign").refused(403, "SECOND_PERSON_REQUIRED");

    sign(&world.admin(), &id, "endorse_approval", json!({})).ok();
    world.step(&id, "mdr_assign").ok();
    let event = &world.events(&id, "mdr_assign")[0];
    assert_eq!(event["data"]["evidence"]["endorsed_by"]["id"], world.events(&id, "endorsed")[1]["actor"]);
    assert_ne!(event["data"]["evidence"]["endorsed_by"]["id"], event["actor"]);
}

#[test]
fn lowering_the_rating_does_not_lift_the_rule() {
    let world = World::with(&["--set", "SecondPersonFor=approve_high_risk"]);
    let id = world.signup(json!({}));
    world.review_until(&id, "mdr_assign");
    sign(&world.admin(), &id, "endorse_approval", json!({})).refused(409, "INVALID_TRANSITION");
    for level in ["high", "low"] {
        world.staff().post(&format!("/platform/signups/{id}/risk"), json!({ "risk_level": level })).ok();
    }
    world.step(&id, "mdr_assign").refused(403, "SECOND_PERSON_REQUIRED");
}

#[test]
fn a_hit_that_staff_typed_in_takes_two_to_clear_as_well() {
    let world = World::with(&["--set", "SecondPersonFor=clear_hit"]);
    let id = world.in_screening(json!({}));
    screen(&world, &id, json!({ "pep": "hit" })).ok();
    screen(&world, &id, json!({})).refused(403, "SECOND_PERSON_REQUIRED");
    sign(&world.admin(), &id, "endorse_clearing", json!({})).ok();
    assert_eq!(screen(&world, &id, json!({})).ok()["status"], "contract");
}

#[test]
fn an_endorsement_does_not_cover_answers_that_changed_after_it() {
    let world = World::with(&["--set", "SecondPersonFor=approve_high_risk"]);
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    world.staff().post(&applicant.case("/risk"), json!({ "risk_score": 90 })).ok();
    sign(&world.admin(), &applicant.id, "endorse_approval", json!({})).ok();
    world.staff().post(&applicant.case("/unlock"), json!({})).ok();
    applicant.save("bank", json!({ "account_number": "000111222333" })).ok();
    applicant.resubmit();
    world.review_until(&applicant.id, "final_review");
    world.step(&applicant.id, "approve").refused(403, "SECOND_PERSON_REQUIRED");
}

fn approve(client: &Client, id: &str) -> Reply {
    client.post(&format!("/platform/signups/{id}/mdr_assign"), json!({ "tier": "tier_1", "fees": {} }))
}

#[test]
fn an_endorsement_ends_with_a_new_rating_step_or_hit() {
    let world = World::with(&["--set", "SecondPersonFor=approve_high_risk"]);
    let id = world.signup(json!({ "contact_name": "Teodor Varnak" }));
    let rate =
        |score| drop(world.staff().post(&format!("/platform/signups/{id}/risk"), json!({ "risk_score": score })).ok());
    rate(80);
    let changes: [&dyn Fn(); 3] = [&|| drop(world.review_until(&id, "mdr_assign")), &|| rate(99), &|| {
        world.load_list("own", &["name\nTeodor Varnak\n"]);
        decide(&world.staff(), &id, &world.hits(&id)["hits"][0], "clear").ok();
    }];
    for change in changes {
        sign(&world.admin(), &id, "endorse_approval", json!({})).ok();
        change();
        assert_eq!(world.trust(&id)["endorsements"], json!([]));
        world.step(&id, "mdr_assign").refused(403, "SECOND_PERSON_REQUIRED");
    }
    sign(&world.admin(), &id, "endorse_approval", json!({})).ok();
    world.step(&id, "mdr_assign").ok();
}

#[test]
fn an_alias_is_never_a_second_person_nor_the_reviewer_of_its_own_case() {
    let world =
        World::with(&["--set", "SecondPersonFor=approve_high_risk,clear_hit", "--set", "SecondPersonWaitHours=0"]);
    let (alias, id) = (colleague(&world, "admin+two@gangway.example", "platform_staff"), high_risk(&world));
    sign(&alias, &id, "endorse_approval", json!({})).ok();
    approve(&world.admin(), &id).refused(403, "SECOND_PERSON_REQUIRED");
    approve(&world.staff(), &id).ok();

    world.load_list("own", &["name\nTeodor Varnak\n"]);
    let id = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    let hit = &world.hits(&id)["hits"][0];
    decide(&colleague(&world, "a.b@gmail.com", "platform_staff"), &id, hit, "clear").ok();
    decide(&colleague(&world, "ab+x@googlemail.com", "platform_staff"), &id, hit, "clear")
        .refused(403, "SECOND_PERSON_REQUIRED");

    let own = world.signup(json!({ "contact_email": "staff+shop@gangway.example" }));
    world.step(&own, "kyc_review").refused(403, "OWN_APPLICATION");
}

#[test]
fn for_a_day_a_new_colleague_signs_as_the_admin_who_brought_them_in() {
    let world = World::with(&["--set", "SecondPersonFor=approve_high_risk"]);
    let (invited, id) = (colleague(&world, "one@elsewhere.example", "platform_admin"), high_risk(&world));
    let promoted = new_user(&world, "two@elsewhere.example", json!({}));
    invited.patch(&format!("/admin/users/{}/role", id_of(&promoted)), json!({ "role": "platform_staff" })).ok();
    let enrolment = enrol(&promoted);
    let promoted = with_platform_token(&promoted, &enrolment);
    let sibling = colleague(&world, "three@elsewhere.example", "platform_staff");
    sign(&promoted, &id, "endorse_approval", json!({})).ok();
    for same in [&invited, &sibling, &world.admin()] {
        approve(same, &id).refused(403, "SECOND_PERSON_REQUIRED");
    }

    world.advance(24 * 3600);
    approve(&world.admin(), &id).refused(403, "SECOND_PERSON_REQUIRED");
    let settled = world.login("two@elsewhere.example", PASSWORD);
    let token = settled.post("/auth/platform-token", json!({ "code": enrolment["recovery_codes"][0] })).ok();
    sign(&with_platform_token(&settled, &token), &id, "endorse_approval", json!({})).ok();
    approve(&world.admin(), &id).ok();
}
