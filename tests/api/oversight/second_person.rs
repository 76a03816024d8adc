use super::*;
use crate::wizard::{Applicant, US_COMPANY};

fn screen(world: &World, id: &str, changes: Value) -> Reply {
    let body = json!({ "sanctions": "clear", "pep": "clear", "risk_score": 10, "reason": "Another person." });
    world.staff().post(&format!("/platform/signups/{id}/screening"), merged(body, changes))
}

fn high_risk(world: &World) -> String {
    let id = world.in_screening(json!({}));
    screen(world, &id, json!({ "risk_score": 70 })).ok();
    world.review_until(&id, "mdr_assign");
    id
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
